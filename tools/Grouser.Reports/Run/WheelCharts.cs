using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;
using Grouser.Terrain;

namespace Grouser.Reports;

/// <summary>The charts of a run's wheels: from the simulator's truth, or else from what can be known without it.</summary>
internal sealed class WheelCharts(RunResult run)
{
    private const string ByBoard = "as the board estimates it";
    private const string ByModel = "as the soil model expects it";

    private readonly Rover _rover = run.Plan.Rover;
    private readonly IReadOnlyList<Telemetry> _lines = run.Drive.Telemetry;
    private readonly Dictionary<Telemetry, WheelForces[]> _expected = run.Truth is null ? Expect(run) : [];

    public Chart Slip(TimeWindow window) => Fill(
        window.Chart(Title("Slip", ByBoard), "Slip (%)", 0, 5),
        wheel => 100 * wheel.Slip,
        (line, wheel) => 100 * line.Slip[wheel]);

    public Chart Sinkage(TimeWindow window) => Fill(
        window.Chart(Title("Sinkage", ByModel), "Depth (mm)", 0, 1),
        wheel => 1000 * wheel.SinkageM,
        (line, wheel) => 1000 * _expected[line][_rover.Chassis.EncoderWheel(wheel)].SinkageM);

    public Chart Pull(TimeWindow window) => Fill(
        window.Chart(Title("Drawbar pull", ByModel), "Pull (N)", -0.5, 0.5),
        wheel => wheel.DrawbarPullN,
        (line, wheel) => _expected[line][_rover.Chassis.EncoderWheel(wheel)].DrawbarPullN);

    public Chart Torque(TimeWindow window) => Fill(
        window.Chart(Title("Torque", ByBoard), "Torque (N·m)", 0, 0.05),
        wheel => wheel.TorqueNm,
        (line, wheel) => line.TorqueNm[wheel]);

    public Chart Duty(TimeWindow window) =>
        Fill(window.Chart("Duty", "Duty (%)", 0, 100), wheel => 100 * wheel.Duty, (line, wheel) => 100 * line.Duty[wheel]);

    public Chart TrackingError(TimeWindow window) => Fill(
        window.Chart("Tracking error of each rim", "Behind its target (mm)", -1, 1),
        simulated: null,
        (line, wheel) => 1000 * line.ErrorM[wheel]);

    public Chart Power(TimeWindow window)
    {
        Chart chart = window.Chart(Title("Power", ByBoard), "Power (W)", 0, 1);
        return run.Truth is { } truth
            ? chart.Line("from the battery", truth.Select(sample => sample.TimeS), truth.Select(sample => sample.PowerW))
                .Line("at the wheels", truth.Select(sample => sample.TimeS), truth.Select(WheelPowerW))
            : chart.Line("at the wheels", _lines.Select(line => line.TimeS), _lines.Select(WheelPowerW));
    }

    /// <summary>What the planned motion asks of each wheel, at the time of each telemetry line.</summary>
    private static Dictionary<Telemetry, WheelForces[]> Expect(RunResult run)
    {
        IWheelModel model = WheelModels.Create(WheelModels.Default, run.Plan.Rover.Wheel, run.Plan.Soil);
        GroundBalance level = new(run.Plan.Rover, model);
        MappedGround? mapped = run.Plan.Terrain is { } map ? new(run.Plan.Rover, level, map) : null;
        WheelDemand[] demands = new WheelDemand[run.Plan.Rover.Chassis.DrivenWheels];
        WheelForces Forces(WheelDemand demand)
        {
            (double sin, double cos) = Math.SinCos(demand.SlipAngleRad);
            WheelMotion motion = new((demand.Backwards ? -cos : cos) * demand.HubSpeedMS, sin * demand.HubSpeedMS, demand.RimSpeedMS);
            return model.Evaluate(demand.LoadN, motion) with { DrawbarPullN = demand.PullN + demand.RutReliefN };
        }

        return run.Drive.Telemetry.ToDictionary(line => line, line =>
        {
            BodyState state = run.Plan.Trajectory.At(line.TimeS);
            (mapped?.At(state.Pose) ?? level).Solve(state.Velocity, state.Acceleration, demands);
            return Array.ConvertAll(demands, Forces);
        });
    }

    private static double WheelPowerW(TruthSample sample) => sample.Wheels.Sum(wheel => wheel.TorqueNm * wheel.SpeedRadS);

    private double WheelPowerW(Telemetry line) =>
        line.TorqueNm.Zip(line.SpeedMS, (torqueNm, speedMS) => torqueNm * speedMS / _rover.Wheel.RadiusM).Sum();

    private string Title(string quantity, string failingTruth) => run.Truth is null ? $"{quantity}, {failingTruth}" : quantity;

    /// <summary>Adds a line for each wheel.</summary>
    private Chart Fill(Chart chart, Func<WheelTruth, double>? simulated, Func<Telemetry, int, double> told)
    {
        if (run.Truth is { } truth && simulated is not null)
        {
            foreach ((int wheel, string name) in RunFiles.TrueWheels(_rover.Chassis).Index())
            {
                chart.Line(name, truth.Select(sample => sample.TimeS), truth.Select(sample => simulated(sample.Wheels[wheel])));
            }
        }
        else
        {
            foreach ((int wheel, string name) in RunFiles.ToldWheels(_rover.Chassis).Index())
            {
                chart.Line(name, _lines.Select(line => line.TimeS), _lines.Select(line => told(line, wheel)));
            }
        }

        return chart;
    }
}
