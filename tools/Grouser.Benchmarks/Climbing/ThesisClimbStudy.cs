using System.Numerics;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Benchmarks;

/// <summary>
/// The lateral climb of Guzman Franco (2015), chapter 6, in our plant and without the firmware: his open-loop spline, and then
/// his push of 3 km/h for 2 s. His simulator climbs 5 cm in 0 trials of 10, and 3.5 cm in 4, or in all once it is set square.
/// </summary>
internal sealed class ThesisClimbStudy : Study
{
    private const double PushRadS = 8.5, PushS = 2, SplineS = 3.5;

    /// <summary>His goal, at which the leading wheels stand at the edge (Table 6.1).</summary>
    private static readonly Pose Goal = new(2.46, 0.76, -Math.PI / 2);

    /// <summary>His joints keep any speed, so the motors here are far stronger and faster than those assumed for smdw.</summary>
    private static readonly Rover Rover = Rovers.Get("smdw") with
    {
        Motor = Rovers.Get("smdw").Motor with { NoLoadRpm = 400, StallTorqueNm = 200, NoLoadCurrentA = 0.02, CurrentLimitA = 20 },
    };

    /// <summary>Where his ten open-loop runs ended (Table 6.2): x, the heading, and the angles of the leading wheels 1 and 3.</summary>
    private static readonly (double XM, double HeadingRad, double FrontRad, double RearRad)[] Published =
    [
        (2.4113, -1.5152, 5.0285, 1.1989), (2.4132, -1.4954, 6.0152, 6.2513), (2.4119, -1.5035, 6.2782, 6.1709),
        (2.4101, -1.5076, 5.5314, 0.5579), (2.4091, -1.5010, 5.6833, 6.2591), (2.4128, -1.4608, 6.0957, 0.1830),
        (2.4091, -1.4534, 0.1299, 6.1328), (2.4109, -1.5076, 5.8757, 0.1734), (2.4093, -1.5116, 6.0953, 5.8658),
        (2.4108, -1.4326, 5.7644, 0.5680),
    ];

    public override string Name => "thesis-climb";

    public override string Summary => "the thesis's open-loop lateral climb, in our contact model";

    public override bool Run(string[] args, TextWriter output)
    {
        // His wheels turn the other way for the same sideways motion.
        Arrival[] his = [.. Published.Select(end => new Arrival(new(end.XM, 0, end.HeadingRad), [-end.FrontRad, 0, -end.RearRad, 0]))];
        Arrival[] square = [.. his.Select(end => end with { Pose = end.Pose with { HeadingRad = Goal.HeadingRad } })];
        Arrival[] ours = [.. Enumerable.Range(1, 10).Select(DriveOpenLoop)];
        (string, Arrival[])[] sets = [("his arrivals", his), ("his arrivals, set square", square), ("his plan in our plant", ours)];
        foreach ((string name, Arrival[] arrivals) in sets)
        {
            double headingDeg = double.RadiansToDegrees(arrivals.Average(end => Math.Abs(end.Pose.HeadingRad - Goal.HeadingRad)));
            double wheelRad = arrivals.Average(end => Math.Abs(Math.IEEERemainder(end.AnglesRad[0], Math.Tau)));
            output.WriteLine($"{name}: {headingDeg:F1} degrees askew and a leading wheel {wheelRad:F2} rad off, on average");
            foreach (double heightM in (double[])[0.05, 0.035])
            {
                int[] turns = [.. arrivals.Select(end => TurnsToClimb(end, heightM))];
                output.WriteLine(
                    $"  {100 * heightM:F1} cm: up in the first turn {turns.Count(each => each == 1)} of {turns.Length}, "
                    + $"and within the push {turns.Count(each => each > 0)}");
            }
        }

        // From his own arrivals, our hubs must seldom get on to the highest step at their first try.
        return his.Count(end => TurnsToClimb(end, 0.05) == 1) <= 2;
    }

    /// <summary>The swarm's spline, at the time of his Table 5.7, until the goal's x is reached (section 6).</summary>
    private static Arrival DriveOpenLoop(int seed)
    {
        ClimbTarget target = new(Goal, [new(0, 0), new(2, 0)], []);
        SplineProblem problem = new(Rover, new(0, 0.25, -Math.PI / 8), [0, 0, 0, 0], target, new(Goal.XM / 2, -1.5, Goal.XM, 1.5));
        Spline spline = problem.Path(Swarm.Search(new OpenLoopModel(problem).Cost, problem.Box, seed).Place);
        Plant plant = new(new() { Rover = Rover, Soil = Soils.Get("firm"), Start = problem.Start });
        WheelServos servos = new(plant);
        while (plant.TimeS < SplineS && plant.Pose.XM < Goal.XM)
        {
            Complex rate = spline.BodyRate(Spline.Spans * plant.TimeS / SplineS) * Spline.Spans / SplineS;
            Twist velocity = new(rate.Real, rate.Imaginary, spline.TurnRad / SplineS);
            servos.Step(wheel => Rover.Chassis.Rolling(wheel, velocity) / Rover.Wheel.RadiusM);
        }

        return new(plant.Pose, [.. plant.Sample().Wheels.Select(wheel => wheel.AngleRad)]);
    }

    /// <summary>In which turn of the wheels both leading ones are up, from 1; 0 unless they still are at the end.</summary>
    private static int TurnsToClimb(Arrival arrival, double heightM)
    {
        // He sets the rover down at rest where it arrived. Here that is never within the step.
        double edgeXM = Goal.XM + Route.ReachM(Rover, Goal.HeadingRad);
        Pose start = arrival.Pose with { XM = Math.Min(arrival.Pose.XM, edgeXM - Route.ReachM(Rover, arrival.Pose.HeadingRad)) };
        HardStep step = new(Rover, edgeXM, heightM, StepGeometry.AssumedGrip);
        PlantSetup world = new() { Rover = Rover, Soil = Soils.Get("firm"), Start = start, StartAnglesRad = arrival.AnglesRad };
        Plant plant = new(world with { Obstacle = step });
        WheelServos servos = new(plant);
        double? upS = null;
        while (plant.TimeS < PushS)
        {
            servos.Step(wheel => Rover.Chassis.Rolling(wheel, new(0, PushRadS, 0)));
            upS ??= step.IsOnTop(0) && step.IsOnTop(2) ? plant.TimeS : null;
        }

        // A wheel may be in the air at the end, so only its place counts then.
        bool Stayed(int wheel) => step.Trace(wheel)[^1].PastEdgeM > 0;
        return upS is { } timeS && Stayed(0) && Stayed(2) ? 1 + (int)(timeS * PushRadS / Math.Tau) : 0;
    }

    private sealed record Arrival(Pose Pose, double[] AnglesRad);
}
