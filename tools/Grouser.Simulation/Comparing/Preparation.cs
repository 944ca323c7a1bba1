using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>Every controller, made ready for one mission on the soil of one file. Threads may share it.</summary>
internal sealed class Preparation
{
    private readonly RunPlan _plan;
    private readonly Trajectory _trapezoid;
    private readonly Lazy<SpeedPid> _pid, _calibrated;

    /// <exception cref="InputException">The firmware cannot drive this rover.</exception>
    /// <exception cref="InfeasibleException">The motors or the soil cannot deliver the mission.</exception>
    public Preparation(Rover rover, Soil soil, LoadedMission mission, CancellationToken cancellation = default)
    {
        _plan = RunPlan.Make(rover, soil, ground => mission.Plan(rover, ground, null, cancellation));
        PidTuning tuning = new(rover, soil, new GroundBalance(rover, soil), cancellation);
        _trapezoid = tuning.Trapezoid(mission.Mission);
        _pid = new(tuning.Gains);
        _calibrated = new(() => tuning.Calibrate(_pid.Value));
    }

    /// <summary>Drives the mission in a scenario's world.</summary>
    public Outcome Drive(Contender contender, Scenario scenario, CancellationToken cancellation = default)
    {
        if (contender is Contender.Pid or Contender.CalibratedPid)
        {
            SpeedPid pid = (contender == Contender.Pid ? _pid : _calibrated).Value;
            return Outcome.Of(_trapezoid, pid.Drive(_plan.Rover, _trapezoid, scenario.World, cancellation));
        }

        RunPlan plan = _plan.With(contender switch
        {
            Contender.Off => TractionMode.Off,
            Contender.Table => TractionMode.Table,
            _ => TractionMode.Adaptive,
        });
        using Connection connection = Connection.Simulate(scenario.World, null, plan.Installation);
        MissionDriver driver = new() { TelemetryHz = 0 };
        if (contender == Contender.AdaptiveWithFixes)
        {
            driver = driver.WithFixes(connection.Virtual!.Plant, scenario.NoiseSeed);
        }

        RunResult run = plan.Drive(connection, driver, cancellation).Finished();
        return Outcome.Of(plan.Trajectory, run.Truth!, run.Fault);
    }
}
