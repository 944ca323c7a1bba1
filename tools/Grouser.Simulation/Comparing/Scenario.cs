using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>One world that differs from what the controllers are told. Every controller is given the same ones.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Soil">The soil that the controllers are told of.</param>
/// <param name="World">What is really there.</param>
/// <param name="NoiseSeed">For the errors of position fixes, of a gyro and of a tape.</param>
internal sealed record Scenario(int Number, Soil Soil, PlantSetup World, int NoiseSeed);

/// <summary>How different the worlds are from the files.</summary>
internal enum Worlds
{
    /// <summary>The same soil, with its values a little off.</summary>
    Near,

    /// <summary>As different as real sands are.</summary>
    Wide,
}

/// <summary>How far the worlds stray from the files. Each value is drawn evenly within its bound.</summary>
/// <param name="SlopeDeg">The steepest slope; uphill lies in any direction.</param>
/// <param name="Soil">On each of Bekker's and Janosi's six values, as a share of it.</param>
/// <param name="Motor">On each datasheet value, as a share of it.</param>
internal sealed record Scatter(double SlopeDeg = 5, double Soil = 0.1, double Motor = 0.05)
{
    /// <summary>Whether the ground is drawn by <see cref="WideScatter"/> first, and remembers its ruts.</summary>
    public bool Wide { get; init; }

    /// <summary>What is unknown to the controllers, in words.</summary>
    public string Description => $"slope up to {SlopeDeg}°, motor values off by up to {100 * Motor:G3} %, " + (Wide
        ? $"other sands and loams, shear modulus {1000 * WideScatter.LeastShearM} to {1000 * WideScatter.MostShearM} mm, "
            + $"turn multipliers off by up to {100 * WideScatter.TurnError} %"
        : $"soil values by up to {100 * Soil:G3} %");

    /// <summary>Scenarios without end, taking the soils in turn. A longer set starts with the shorter.</summary>
    public IEnumerable<Scenario> Scenarios(Rover rover, IReadOnlyList<Soil> soils, int seed)
    {
        Random random = new(seed);
        for (int index = 0; ; index++)
        {
            // Motors that are all wrong alike bias the distance, and motors that differ bias the heading. Half have each.
            bool alike = index / soils.Count % 2 == 0;
            Motor shared = Vary(rover.Motor, random);
            Soil soil = soils[index % soils.Count];
            PlantSetup world = new()
            {
                Rover = rover,
                Soil = Wide ? WideScatter.Draw(rover, Vary(soil, random), random) : Vary(soil, random),
                RemembersRuts = Wide,
                Motors = [.. Enumerable.Range(0, rover.Chassis.DrivenWheels).Select(_ => alike ? shared : Vary(rover.Motor, random))],
                SlopeDeg = SlopeDeg * random.NextDouble(),
                UphillDeg = 360 * random.NextDouble(),
            };
            yield return new(index + 1, soil, world, random.Next());
        }
    }

    private static double Factor(double bound, Random random) => 1 + (bound * ((2 * random.NextDouble()) - 1));

    private Soil Vary(Soil soil, Random random) => soil with
    {
        CohesionPa = soil.CohesionPa * Factor(Soil, random),
        FrictionAngleDeg = soil.FrictionAngleDeg * Factor(Soil, random),
        SinkageExponent = soil.SinkageExponent * Factor(Soil, random),
        Kc = soil.Kc * Factor(Soil, random),
        Kphi = soil.Kphi * Factor(Soil, random),
        ShearModulusM = soil.ShearModulusM * Factor(Soil, random),
    };

    private Motor Vary(Motor motor, Random random) => motor with
    {
        NoLoadRpm = motor.NoLoadRpm * Factor(Motor, random),
        NoLoadCurrentA = motor.NoLoadCurrentA * Factor(Motor, random),
        StallCurrentA = motor.StallCurrentA * Factor(Motor, random),
        StallTorqueNm = motor.StallTorqueNm * Factor(Motor, random),
        TimeConstantS = motor.TimeConstantS * Factor(Motor, random),
    };
}
