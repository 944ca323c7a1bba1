using Grouser.Model;
using Grouser.Simulation;
using Grouser.Terrain;

namespace Grouser.Tests.Simulation;

public class ChassisTests
{
    private const double WeightN = 8 * 9.81;

    public static TheoryData<string, Drive> Grounds => new()
    {
        { "dry-sand", Drive.Skid },
        { "dry-sand", Drive.Differential },
        { "dry-sand", Drive.Mecanum },
        { "firm", Drive.Skid },
        { "firm", Drive.Differential },
        { "firm", Drive.Mecanum },
        { "clayey-soil", Drive.Skid },
    };

    [Theory]
    [InlineData(0, 0.4)]
    [InlineData(8, 0.4)]
    [InlineData(-8, 0.4)]
    [InlineData(5, -0.4)]
    public void Steady_driving_balances_the_wheel_model_against_gravity(double slopeDeg, double duty)
    {
        Plant plant = new Plant(new() { SlopeDeg = slopeDeg, Soil = Soil.DrySand with { Field = null } }).Run(2, duty);
        IWheelModel model = WheelModels.Create(WheelModels.Default, Rover.Reference.Wheel, Soil.DrySand);
        IReadOnlyList<WheelTruth> wheels = plant.Sample().Wheels;
        WheelForces[] forces = [.. wheels.Select(wheel => model.Evaluate(wheel.LoadN, new(plant.Velocity.X, 0, wheel.SpeedRadS * 0.09)))];
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(slopeDeg));

        Assert.Equal(WeightN * sin, forces.Sum(force => force.DrawbarPullN), 0.01);
        Assert.Equal(WeightN * cos, wheels.Sum(wheel => wheel.LoadN), 1e-9);
        Assert.Equal(forces[0].TorqueNm, 3.334 / 5.3 * (wheels[0].CurrentA - (0.2 * Math.Sign(duty))), 1e-3);

        // Moments about the line of the hubs: the motors' reaction, and the weight 3 cm above it.
        double pitchNm = forces.Sum(force => force.TorqueNm) + (0.03 * WeightN * sin);
        Assert.Equal(pitchNm, 2 * 0.13 * (wheels[2].LoadN - wheels[0].LoadN), 1e-3);
    }

    /// <summary>The same equations for one axle, integrated explicitly in steps fifty times shorter.</summary>
    [Theory]
    [InlineData("dry-sand", 0.5)]
    [InlineData("firm", 0.9)]
    public void A_start_and_a_sudden_slowing_agree_with_a_fine_integration(string soil, double duty)
    {
        const double StepS = 2e-5;
        Rover rover = PlantRuns.With(Drive.Differential);
        IWheelModel model = WheelModels.Create(WheelModels.Default, rover.Wheel, Soils.Get(soil));
        (Motor motor, WheelForces forces) = (rover.Motor, default);
        double xM = 0, speedMS = 1e-3, angleRad = 0, spinRadS = speedMS / 0.09;
        for (int step = 0; step < 0.6 / StepS; step++)
        {
            forces = model.Evaluate(WeightN / 2, new(speedMS, 0, spinRadS * 0.09), forces.SinkageM);
            double currentA = ((12 * duty * (step < 0.3 / StepS ? 1 : 0.7)) - (motor.BackEmfVSRad * spinRadS)) / motor.ResistanceOhm;
            spinRadS += StepS * ((motor.TorqueConstantNmA * currentA) - motor.FrictionNm - forces.TorqueNm) / motor.InertiaKgM2;
            speedMS += StepS * 2 * forces.DrawbarPullN / 8;
            (xM, angleRad) = (xM + (StepS * speedMS), angleRad + (StepS * spinRadS));
        }

        Plant plant = new Plant(new() { Rover = rover, Soil = Soils.Get(soil) with { Field = null } }).Run(0.3, duty).Run(0.3, 0.7 * duty);
        Assert.Equal(xM, plant.Pose.XM, 0.001);
        Assert.Equal(angleRad * 0.09, plant.Wheel(0).AngleRad * 0.09, 0.001);
    }

    [Fact]
    public void The_reference_rover_slips_about_5_percent_straight_and_35_turning()
    {
        Assert.InRange(new Plant(new()).Run(2, 0.45).Sample().Wheels.Average(wheel => wheel.Slip), 0.035, 0.065);
        Plant turning = new Plant(new()).Run(3, -0.45, 0.45);
        Assert.All(turning.Sample().Wheels, wheel => Assert.InRange(wheel.Slip, 0.3, 0.4));
        Assert.True(turning.Pose.HeadingRad > 1);
    }

    [Theory]
    [MemberData(nameof(Grounds))]
    public void It_stops_without_rolling_back_and_stays_still(string soil, Drive drive)
    {
        Plant plant = new Plant(new() { Rover = PlantRuns.With(drive), Soil = Soils.Get(soil) }).Run(1, 0.4);
        IReadOnlyList<TruthSample> record = plant.Record(Plant.StepS);
        Pose stopped = plant.Run(1, 0).Pose;
        Assert.True(record.Min(sample => sample.Velocity.X) > -1e-4);
        Assert.Equal(0, plant.Run(5, 0).Pose.DistanceTo(stopped), 1e-7);
    }

    [Theory]
    [MemberData(nameof(Grounds))]
    public void Slow_reversals_are_smooth(string soil, Drive drive)
    {
        Plant plant = new(new() { Rover = PlantRuns.With(drive), Soil = Soils.Get(soil) });
        IReadOnlyList<TruthSample> record = plant.Record(Plant.StepS);
        for (int step = 0; step < 8000; step++)
        {
            plant.Run(Plant.StepS, 0.4 * Math.Sin(Math.Tau * step / 4000));
        }

        // Two cycles with no chatter cover the range of speed four times.
        double[] speeds = [.. record.Select(sample => sample.Velocity.X)];
        double variation = speeds.Zip(speeds.Skip(1), (a, b) => Math.Abs(b - a)).Sum();
        Assert.InRange(variation / (speeds.Max() - speeds.Min()), 3.9, 4.05);
    }

    [Theory]
    [MemberData(nameof(Grounds))]
    public void Random_duties_never_make_energy(string soil, Drive drive)
    {
        Random random = new(1);
        Plant plant = new(new() { Rover = PlantRuns.With(drive), Soil = Soils.Get(soil) });
        for (int round = 0; round < 60; round++)
        {
            plant.Run(0.2 * random.NextDouble(), [.. Enumerable.Range(0, 4).Select(_ => (2 * random.NextDouble()) - 1)]);
            for (int step = 0; step < 30; step++)
            {
                double before = KineticJ(plant);
                Assert.InRange(KineticJ(plant.Run(Plant.StepS, 0)), 0, before + 1e-8);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    public void A_braked_rover_stays_on_a_gentle_slope(double uphillDeg)
    {
        Plant plant = new Plant(new() { SlopeDeg = 5, UphillDeg = uphillDeg }).Run(10, 0);
        Assert.InRange(plant.DistanceM, 0, 3e-4);
        Assert.Equal(uphillDeg == 90, plant.Wheel(1).LoadN > plant.Wheel(0).LoadN + 1);
    }

    [Fact]
    public void A_differential_rover_on_firm_ground_follows_its_kinematics()
    {
        Plant plant = new Plant(new() { Rover = PlantRuns.With(Drive.Differential), Soil = Soils.Get("firm") }).Run(3, 0.2, 0.4);
        (double left, double right) = (0.09 * plant.Wheel(0).SpeedRadS, 0.09 * plant.Wheel(1).SpeedRadS);
        Assert.Equal(1, plant.Velocity.X / ((left + right) / 2), 0.02);
        Assert.Equal(1, plant.Velocity.Turn / ((right - left) / 0.46), 0.04);
    }

    /// <summary>Wheels fitted mirrored strafe to the right when told left.</summary>
    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, -1)]
    public void Mecanum_wheels_strafe_by_the_hand_of_their_rollers(bool mirrored, int left)
    {
        PlantSetup setup = new() { Rover = PlantRuns.With(Drive.Mecanum), Soil = Soils.Get("firm"), MirroredRollers = mirrored };
        Plant plant = new Plant(setup).Run(2, -0.4, 0.4, 0.4, -0.4);
        Assert.InRange(left * plant.Velocity.Y / (0.09 * plant.Wheel(1).SpeedRadS), 0.95, 1);
        Assert.Equal(0, plant.Velocity.X, 0.003);
    }

    [Fact]
    public void Rollers_slip_more_in_sand_than_plain_wheels()
    {
        PlantSetup mecanum = new() { Rover = PlantRuns.With(Drive.Mecanum) };
        double plain = new Plant(new()).Run(2, 0.4).Wheel(1).Slip;
        double forwards = new Plant(mecanum).Run(2, 0.4).Wheel(1).Slip;
        double sideways = new Plant(mecanum).Run(2, -0.4, 0.4, 0.4, -0.4).Wheel(1).Slip;
        Assert.True(2 * plain < Math.Min(forwards, sideways), $"{plain} {forwards} {sideways}");
    }

    /// <summary>Wheel and soil are those of Jia, Smith and Peng, Table VI. It gives no mass, size or motor, so those are assumed.</summary>
    [Fact]
    public void The_eight_wheel_vehicle_turns_wider_than_its_wheels_say()
    {
        Rover rover = Rover.Reference with
        {
            Chassis = new() { Drive = Drive.Skid, MassKg = 400, TrackM = 1.2, WheelbaseM = 1.8, CgHeightM = 0.45, Axles = 4 },
            Wheel = new() { RadiusM = 0.25, WidthM = 0.246 },
            Motor = Rover.Reference.Motor with { StallTorqueNm = 400, StallCurrentA = 400, NoLoadCurrentA = 4, NoLoadRpm = 80 },
        };
        Plant plant = new Plant(new() { Rover = rover, Soil = Soils.Get("clayey-soil") }).Run(3, 0.6);
        Assert.Equal((8, 0), (plant.WheelCount, Math.Round(plant.Pose.YM, 6)));

        IReadOnlyList<WheelTruth> wheels = plant.Run(5, 0.3, 0.8).Sample().Wheels;
        double rollingRadS = 0.25 * (wheels[1].SpeedRadS - wheels[0].SpeedRadS) / 1.2;
        Assert.InRange(plant.Velocity.Turn / rollingRadS, 0.1, 0.8);
        Assert.True(wheels[0].DrawbarPullN < 0 && wheels[1].DrawbarPullN > 0, "The inner side brakes and the outer drives.");
        Assert.Equal(400 * plant.Velocity.X * plant.Velocity.Turn, wheels.Sum(wheel => wheel.LateralForceN), 1.0);
    }

    private static double KineticJ(Plant plant)
    {
        (Twist body, Rover rover) = (plant.Velocity, plant.Setup.Rover);
        double wheels = rover.Motor.InertiaKgM2 * plant.Sample().Wheels.Sum(wheel => wheel.SpeedRadS * wheel.SpeedRadS);
        return (wheels + (8 * ((body.X * body.X) + (body.Y * body.Y)))
            + (rover.Chassis.EffectiveYawInertiaKgM2 * body.Turn * body.Turn)) / 2;
    }
}
