using CsCheck;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Terrain;
using Grouser.Tests.Simulation;

namespace Grouser.Tests.Terrain;

public class FieldLawTests
{
    private static readonly FieldLaw RutsAlone = new() { GrouserLoss = 0 };

    [Fact]
    public void Without_a_field_table_a_rover_meets_the_published_wheel()
    {
        IWheelModel published = WheelModels.Create("wtim", Rover.Reference.Wheel, Soil.DrySand);
        FieldWheel mounted = new(Rover.Reference, WheelModels.Create("wtim", Rover.Reference.Wheel, Soil.DrySand with { Field = null }));

        Assert.Equal(published.Evaluate(20, new(1, 0.3, 1.4)), mounted.Evaluate(20, new(1, 0.3, 1.4)));
    }

    /// <summary>Chrono's deformable soil gives 0.26 N m for this rover on dry sand, and the published model 0.39.</summary>
    [Fact]
    public void Ruts_bring_the_rolling_torque_near_that_of_an_independent_simulator() =>
        Assert.Equal(0.26, new Plant(new()).Run(2, 0.45).Sample().Wheels.Average(wheel => wheel.TorqueNm), 0.03);

    [Theory]
    [InlineData(0.45, 2, 0)]
    [InlineData(-0.45, 0, 2)]
    public void The_wheel_that_trails_is_spared_whichever_way_the_rover_goes(double duty, int trailing, int leading)
    {
        Plant plant = new Plant(new()).Run(2, duty);
        double ResistanceN(int wheel) => Math.Abs((plant.Wheel(wheel).TorqueNm / 0.09) - plant.Wheel(wheel).DrawbarPullN);

        // It carries a quarter more load, and so would meet a third more resistance.
        Assert.InRange(ResistanceN(trailing) / ResistanceN(leading), 0.6, 0.75);
    }

    [Fact]
    public void Ground_that_remembers_spares_a_rear_wheel_only_once_it_reaches_the_rut()
    {
        static double Slip(FieldLaw? law, bool remembers, double seconds) =>
            new Plant(new() { Soil = Soil.DrySand with { Field = law }, RemembersRuts = remembers, SlopeDeg = 6 })
                .Run(seconds, 0.4).Wheel(2).Slip;

        Assert.Equal(Slip(null, false, 0.5), Slip(RutsAlone, true, 0.5), 0.002);
        Assert.Equal(Slip(RutsAlone, false, 2), Slip(RutsAlone, true, 2), 0.002);
        Assert.True(Slip(RutsAlone, true, 2) < 0.7 * Slip(null, false, 2));
    }

    [Fact]
    public void No_wheel_gains_energy_from_a_rut_or_from_its_grip()
    {
        Soil soil = Soil.DrySand with { Field = new() { SpotTurnGrip = 0.3, ArcGrip = 2 } };
        FieldWheel wheel = new(Rover.Reference, WheelModels.Create("wtim", Rover.Reference.Wheel, soil));
        Ruts ruts = Ruts.Of(Rover.Reference.Chassis, soil);
        Gen.Select(Gen.Double[-1, 1], Gen.Double[-1, 1], Gen.Double[-1, 1], Gen.Int[0, 3]).Seeded(point =>
        {
            (double forward, double left, double rim, int index) = point;
            WheelForces forces = wheel.Evaluate(20, new(forward, left, rim));
            double pullN = forces.DrawbarPullN + ruts.ReliefN(index, Ruts.ResistanceN(forces, 0.09));

            Assert.True((forces.TorqueNm / 0.09 * rim) - (pullN * forward) - (forces.LateralForceN * left) >= 0);
        });
    }
}
