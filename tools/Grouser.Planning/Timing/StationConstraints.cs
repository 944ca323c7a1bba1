namespace Grouser.Planning;

/// <summary>Every limit at one station of a course, in the order of <see cref="Order"/>.</summary>
internal readonly struct StationConstraints(Constraint[] constraints)
{
    private static readonly BindingLimit[] Order =
    [
        BindingLimit.Speed, BindingLimit.TurnRate, BindingLimit.Acceleration, BindingLimit.TurnAcceleration,
        BindingLimit.SideAcceleration, BindingLimit.Traction, BindingLimit.Current, BindingLimit.Voltage, BindingLimit.Slip,
        BindingLimit.SegmentRate,
    ];

    /// <summary>The fastest that the station can be passed without accelerating.</summary>
    public double TopSpeed => constraints.Min(constraint => constraint.TopSpeed);

    /// <summary>The share used of the limit that is nearest to being broken.</summary>
    public double Use(double speed, double acceleration)
    {
        double most = 0;
        foreach (ref readonly Constraint constraint in constraints.AsSpan())
        {
            most = double.MaxNative(most, constraint.Use(speed, acceleration));
        }

        return most;
    }

    /// <summary>The limit that is nearest to being broken, and the share of it that is used.</summary>
    public (BindingLimit Limit, double Use) Binding(double speed, double acceleration)
    {
        double most = Use(speed, acceleration);
        return (Order[Array.FindIndex(constraints, constraint => constraint.Use(speed, acceleration) >= most)], most);
    }

    public double MostAcceleration(double speed, bool braking)
    {
        double most = double.PositiveInfinity;
        foreach (ref readonly Constraint constraint in constraints.AsSpan())
        {
            most = Math.Min(most, constraint.MostAcceleration(speed, braking));
        }

        return most;
    }
}
