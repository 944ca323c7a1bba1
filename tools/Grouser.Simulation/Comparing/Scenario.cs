using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>One world that differs from what the controllers are told. Every controller is given the same ones.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Soil">The soil that the controllers are told of.</param>
/// <param name="World">What is really there.</param>
/// <param name="NoiseSeed">For the errors of position fixes.</param>
internal sealed record Scenario(int Number, Soil Soil, PlantSetup World, int NoiseSeed);

/// <summary>How far the worlds stray from the files. Each value is drawn evenly within its bound.</summary>
/// <param name="SlopeDeg">The steepest slope; uphill lies in any direction.</param>
/// <param name="Soil">On each of Bekker's and Janosi's six values, as a share of it.</param>
/// <param name="Motor">On each datasheet value, as a share of it.</param>
internal sealed record Scatter(double SlopeDeg = 5, double Soil = 0.1, double Motor = 0.05)
{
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
                Soil = Vary(soil, random),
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
