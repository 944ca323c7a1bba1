using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>Every controller, made ready for one mission on the soil of one file. Threads may share it.</summary>
internal sealed class Preparation
{
    private readonly LoadedMission _mission;
    private readonly RunPlan _plan;
    private readonly PidTuning _tuning;
    private readonly Trajectory _trapezoid;
    private readonly Lazy<SpeedPid> _pid, _calibrated, _steered;

    /// <exception cref="InputException">The firmware cannot drive this rover.</exception>
    /// <exception cref="InfeasibleException">The motors or the soil cannot deliver the mission.</exception>
    public Preparation(Rover rover, Soil soil, LoadedMission mission, CancellationToken cancellation = default)
    {
        (_mission, _plan) = (mission, Plan(rover, soil, mission, cancellation));
        _tuning = new(rover, soil, new GroundBalance(rover, soil), cancellation);
        _trapezoid = _tuning.Trapezoid(mission.Mission);
        _pid = new(_tuning.Gains);
        _calibrated = new(() => _tuning.Calibrate(_pid.Value));
        _steered = new(() => _tuning.Steer(_pid.Value));
    }

    /// <summary>Drives the mission in a scenario's world. Whoever calibrates does so on a level piece of the same ground.</summary>
    public Outcome Drive(Contender contender, Scenario scenario, BoardSetup? board = null, CancellationToken cancellation = default)
    {
        SpeedPid? pid = contender switch
        {
            Contender.Pid => _pid.Value,
            Contender.CalibratedPid => _calibrated.Value,
            Contender.CalibratedPidWithGyro =>
                _tuning.CalibrateOn(scenario.World with { SlopeDeg = 0 }, _steered.Value, scenario.NoiseSeed),
            _ => null,
        };
        return pid is null
            ? DriveFirmware(contender, scenario, (board ?? new()) with { Seed = scenario.NoiseSeed }, cancellation)
            : Outcome.Of(_trapezoid, pid.Drive(_plan.Rover, _trapezoid, scenario.World, cancellation));
    }

    private static RunPlan Plan(Rover rover, Soil soil, LoadedMission mission, CancellationToken cancellation) =>
        RunPlan.Make(rover, soil, ground => mission.Plan(soil.Calibrated(rover), ground, null, cancellation));

    /// <summary>Only a contender that is named for a gyro has one: the rover's own, or else the commonest.</summary>
    private static Rover Fitted(Rover rover, Contender contender) => rover with
    {
        Board = rover.Board with
        {
            Gyro = contender is not (Contender.AdaptiveWithGyro or Contender.CalibratedWithGyro) ? GyroPart.None
                : rover.Board.Gyro == GyroPart.None ? GyroPart.Mpu6050
                : rover.Board.Gyro,
        },
    };

    private Outcome DriveFirmware(Contender contender, Scenario scenario, BoardSetup board, CancellationToken cancellation)
    {
        PlantSetup world = scenario.World with { Rover = Fitted(scenario.World.Rover, contender) };
        RunPlan plan = _plan with { Installation = _plan.Installation with { Rover = Fitted(_plan.Rover, contender) } };
        if (contender is Contender.Calibrated or Contender.CalibratedWithGyro)
        {
            try
            {
                using Connection level = Connection.Blank(world with { SlopeDeg = 0 }, board);
                SimulatedTape tape = new(level.Virtual!.Plant, scenario.NoiseSeed);
                Soil found = new Calibrator(level, world.Rover, scenario.Soil, tape).Run(cancellation).Soil;
                plan = Plan(world.Rover, found, _mission, cancellation);
            }
            catch (Exception error) when (error is InfeasibleException or LinkException or InputException && world.External is null)
            {
                return Outcome.NeverStarted(_plan.Trajectory);
            }
        }

        plan = plan.With(contender switch
        {
            Contender.Off => TractionMode.Off,
            Contender.Table => TractionMode.Table,
            _ => TractionMode.Adaptive,
        });
        using Connection connection = Connection.Simulate(world, board, plan.Installation);
        MissionDriver driver = new() { TelemetryHz = 0 };
        if (contender == Contender.AdaptiveWithFixes)
        {
            driver = driver.WithFixes(connection.Virtual!.Plant, scenario.NoiseSeed);
        }

        RunResult run = plan.Drive(connection, driver, cancellation).Finished();
        return Outcome.Of(plan.Trajectory, run.Truth!, run.Fault);
    }
}
