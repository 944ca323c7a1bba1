namespace Grouser.Terrain;

/// <summary>What a trial can measure.</summary>
public enum Measure
{
    /// <summary>One wheel's drawbar pull, in newtons.</summary>
    PullN,

    /// <summary>The depth of the rut, in metres.</summary>
    SinkageM,

    /// <summary>One wheel's torque, in newton metres.</summary>
    TorqueNm,

    /// <summary>How far the rover went, as a share of how far its rims did.</summary>
    DistanceShare,

    /// <summary>How far it turned, as a share of how far rolling wheels would have turned it: one over the turn multiplier.</summary>
    TurnShare,
}

/// <summary>One measurement beside a model's value for it.</summary>
/// <param name="Measure">What it is.</param>
/// <param name="Measured">From the trial.</param>
/// <param name="Modelled">From the model.</param>
/// <param name="Doubt">How far apart a fair model and a fair trial may be, until the fit has seen how far apart they are.</param>
internal readonly record struct Comparison(Measure Measure, double Measured, double Modelled, double Doubt)
{
    public double Miss => Modelled - Measured;

    /// <summary>The root mean square of one measure's misses; null if it was never measured.</summary>
    public static double? Rms(IEnumerable<Comparison> all, Measure measure) =>
        all.Where(each => each.Measure == measure).Average(each => (double?)(each.Miss * each.Miss)) is { } mean
            ? Math.Sqrt(mean)
            : null;
}
