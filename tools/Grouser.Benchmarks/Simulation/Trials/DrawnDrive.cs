using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Terrain;

namespace Grouser.Benchmarks;

/// <summary>
/// A seeded rover of 0.5 to 80 kg, a soil and a mission. Sizes and motors follow the mass as those of published rovers do, and
/// encoders have 20 to 150,000 counts a turn. The simulated world is just as the files say.
/// </summary>
internal sealed class DrawnDrive
{
    /// <summary>The most that the end may be missed by, as a share of the path's length.</summary>
    public const double MostError = 0.03;

    private readonly Random _random;

    public DrawnDrive(int seed)
    {
        _random = Draws.Seeded(seed);
        Rover = DrawRover(_random.OneOf(Drive.Skid, Drive.Differential, Drive.Mecanum), _random.Spread(0.5, 80));

        // Two soils are not defined for narrow wheels.
        Soil[] soils = [.. Soils.All.Select(preset => preset.Value).Where(soil => soil.Kc + (soil.Kphi * Rover.Wheel.WidthM) > 0)];
        Soil = _random.Next(4) == 0 ? Soils.Get("firm") : _random.OneOf(soils);
        Mission = DrawMission();
    }

    public Rover Rover { get; }

    public Soil Soil { get; }

    public Mission Mission { get; }

    /// <summary>Plans it, and drives it on both runtimes if it is accepted.</summary>
    /// <returns>The worst end error over the path's length, or null if it is refused; and whatever broke the promise.</returns>
    public (double? Error, List<string> Failures) Try(TractionMode traction = TractionMode.Adaptive)
    {
        MissionPlan planned;
        try
        {
            planned = MissionPlanner.Plan(Rover, new GroundBalance(Rover, Soil), Mission);
        }
        catch (InfeasibleException refusal)
        {
            bool isFair = Soil.Name != "firm" || refusal.Message.Contains("A in a motor", StringComparison.Ordinal);
            return (null, isFair ? [] : [$"refused on a firm floor: {refusal.Message}"]);
        }

        (double worst, List<string> failures) = (0, []);
        try
        {
            RunPlan plan = RunPlan.Make(Rover, Soil, _ => planned).With(traction);
            foreach (BoardRuntime runtime in Enum.GetValues<BoardRuntime>())
            {
                RunResult run = plan.Simulate(board: new() { Runtime = runtime });
                double error = run.EndErrorM / planned.LengthM;
                worst = Math.Max(worst, error);
                if (run.Fault is not null || error > MostError)
                {
                    failures.Add($"{runtime}: {(run.Fault is null ? "no fault" : run.Drive.End.FaultText)} "
                        + $"at {run.DurationS:F1} of {planned.DurationS:F1} s, "
                        + $"{100 * error:F1} % and {double.RadiansToDegrees(run.HeadingErrorRad):F0} deg out");
                }
            }
        }
        catch (Exception error) when (error is InputException or InfeasibleException or LinkException)
        {
            failures.Add($"planned but not driven: {error.Message}");
        }

        return (worst, failures);
    }

    public override string ToString() =>
        $"{Rover.Chassis.MassKg:G2} kg {Rover.Chassis.Drive}, {Rover.Motor.CountsPerRev} counts, "
        + $"{Rover.Limits.SpeedMS:F2} m/s, {Soil.Name}";

    private Rover DrawRover(Drive drive, double massKg)
    {
        double trackM = Math.Cbrt(massKg) * _random.Between(0.13, 0.23), radiusM = trackM * _random.Between(0.17, 0.32);
        double speedMS = _random.Spread(0.2, 1.2), accelMS2 = _random.Spread(0.3, 2.5);
        double volts = massKg < 2 ? _random.OneOf(6, 7.4) : massKg < 20 ? 12 : 24;
        bool hasGrousers = drive != Drive.Mecanum && _random.Next(2) == 0;
        Chassis chassis = new()
        {
            Drive = drive,
            MassKg = massKg,
            TrackM = trackM,
            WheelbaseM = trackM * _random.Between(0.55, 1.15),
            CgHeightM = trackM * _random.Between(0.2, 0.4),
        };
        double wheelLoadN = massKg * Physics.GravityMS2 / chassis.DrivenWheels;
        return new()
        {
            Name = "drawn",
            Chassis = chassis,
            Wheel = new()
            {
                RadiusM = radiusM,
                WidthM = radiusM * _random.Between(0.45, 1),
                GrouserHeightM = hasGrousers ? radiusM * _random.Between(0.04, 0.12) : 0,
                GrouserAreaRatio = hasGrousers ? 0.12 : 0,
            },
            Motor = DrawMotor(volts, speedMS / radiusM * _random.Between(1.1, 2.5), wheelLoadN * radiusM * _random.Spread(1.2, 8)),
            Limits = new()
            {
                SpeedMS = speedMS,
                AccelMS2 = accelMS2,
                JerkMS3 = accelMS2 * _random.Between(2, 5),
                TurnRateDegS = _random.Spread(45, 180),
            },
            Board = _random.OneOf(BoardPresets.Esp32DevKit, BoardPresets.Esp32S3) with { BatteryV = volts, BatteryMinV = 0.8 * volts },
        };
    }

    private Motor DrawMotor(double volts, double freeRadS, double stallNm)
    {
        // Stall torque times free speed is the gearbox's efficiency times volts times stall current.
        double stallA = stallNm * freeRadS / (volts * _random.Between(0.35, 0.75));
        return new()
        {
            RatedVoltageV = volts,
            NoLoadRpm = freeRadS * 60 / Math.Tau,
            NoLoadCurrentA = stallA * _random.Spread(0.02, 0.12),
            StallCurrentA = stallA,
            StallTorqueNm = stallNm,
            EncoderCyclesPerRev = Math.Round(_random.Spread(10, 75_000)),
            CurrentLimitA = stallA * _random.Between(0.4, 0.9),
            TimeConstantS = _random.Spread(0.02, 0.1),
        };
    }

    /// <summary>Three legs, each at least four tracks long and a few seconds at top speed.</summary>
    private Mission DrawMission()
    {
        double LegM() => Math.Max(4 * Rover.Chassis.TrackM, 3 * Rover.Limits.SpeedMS) * _random.Between(0.7, 1.3);
        Move Straight() => new() { DistanceM = LegM() * (_random.Next(5) == 0 ? -1 : 1) };
        Move Arc(double lengthM) => new() { DistanceM = lengthM, Curvature = [_random.EitherWay(0.3, 1.6) / lengthM] };
        Move Crab() => new() { DistanceM = LegM() * _random.Between(-1, 1), LeftM = LegM(), TurnDeg = _random.OneOf(0, 60) };
        Move Route()
        {
            (List<Waypoint> points, double rad) = ([default], 0);
            for (; points.Count <= 3; rad += _random.EitherWay(0.3, 1.8))
            {
                double legM = LegM();
                points.Add(new(points[^1].XM + (legM * Math.Cos(rad)), points[^1].YM + (legM * Math.Sin(rad))));
            }

            return new() { Waypoints = points, ToleranceM = _random.OneOf(0, 0.05, 0.2) };
        }

        return new()
        {
            Moves = _random.Next(Rover.Chassis.Drive == Drive.Mecanum ? 4 : 3) switch
            {
                0 => [Straight(), new() { TurnDeg = _random.EitherWay(30, 180) }, Straight()],
                1 => [Straight(), Arc(LegM())],
                2 => [Route()],
                _ => [Straight(), Crab()],
            },
        };
    }
}
