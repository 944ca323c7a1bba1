using System.Collections.Concurrent;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;
using MathNet.Numerics.Distributions;

namespace Grouser.Benchmarks;

/// <summary>
/// A seeded drive of straights, arcs and corners, and a recording of it with normal noise of 5 mm to 20 cm on each axis. The
/// fixes are 1 to 15 deviations apart. One track in three has standstills, and one in four loses a run of fixes.
/// </summary>
internal sealed class NoisyTrack
{
    private static readonly RememberedGround[] Grounds =
        [new("reference", "dry-sand"), new("differential", "dry-sand"), new("leo", "firm"), new("ardumower", "firm")];

    private readonly RememberedGround _ground;

    public NoisyTrack(int seed)
    {
        Random random = Draws.Seeded(seed);
        (_ground, NoiseM) = (random.OneOf(Grounds), random.Spread(0.005, 0.2));
        double stepM = NoiseM * random.Spread(1, 15), scaleM = Math.Max(1, 25 * NoiseM), headingRad = random.Between(-0.5, 0.5);
        bool rests = random.Next(3) == 0;
        List<Waypoint> clean = [default];
        void Rest() => clean.AddRange(Enumerable.Repeat(clean[^1], rests && random.Next(2) == 0 ? random.Next(5, 40) : 0));
        Rest();
        for (int parts = random.Next(2, 6); parts > 0; parts--)
        {
            int steps = (int)Math.Ceiling(scaleM * random.Between(1.5, 4) / stepM);
            double turnRad = random.Next(2) == 0 ? 0 : random.EitherWay(0.3, 1.6) / steps;
            for (int step = 0; step < steps; step++, headingRad += turnRad)
            {
                clean.Add(new(clean[^1].XM + (stepM * Math.Cos(headingRad)), clean[^1].YM + (stepM * Math.Sin(headingRad))));
            }

            headingRad += random.Next(2) == 0 ? 0 : random.EitherWay(0.3, 2);
            Rest();
        }

        clean.RemoveRange(clean.Count / 2, random.Next(4) == 0 ? clean.Count / 10 : 0);
        double Noise() => Normal.Sample(random, 0, NoiseM);
        Waypoint[] fixes = [.. clean.Select(point => new Waypoint(point.XM + Noise(), point.YM + Noise()))];

        // The rover is set down on the first fix.
        (Clean, Fixes) = (clean, [.. fixes.Select(fix => new Waypoint(fix.XM - fixes[0].XM, fix.YM - fixes[0].YM))]);
    }

    public double NoiseM { get; }

    public IReadOnlyList<Waypoint> Clean { get; }

    public IReadOnlyList<Waypoint> Fixes { get; }

    public MissionPlan Plan(IReadOnlyList<Waypoint> points, double toleranceM) =>
        MissionPlanner.Plan(_ground.Rover, _ground, new() { Moves = [new() { Waypoints = points, ToleranceM = toleranceM }] });

    /// <summary>The recording's time over the clean path's, at a tolerance of three times the noise.</summary>
    public double Slowdown() => Plan(Fixes, 3 * NoiseM).DurationS / Plan(Clean, 3 * NoiseM).DurationS;

    /// <summary>Every plan of one rover asks its ground the same questions.</summary>
    private sealed class RememberedGround(string rover, string soil) : IGround
    {
        private readonly GroundBalance _ground = new(Rovers.Get(rover), Soils.Get(soil));
        private readonly ConcurrentDictionary<(Twist, Twist), WheelDemand[]> _answers = [];

        public Rover Rover { get; } = Rovers.Get(rover);

        public void Solve(Twist velocity, Twist acceleration, Span<WheelDemand> wheels) =>
            _answers.GetOrAdd((velocity, acceleration), _ =>
            {
                WheelDemand[] answer = new WheelDemand[Rover.Chassis.DrivenWheels];
                _ground.Solve(velocity, acceleration, answer);
                return answer;
            }).CopyTo(wheels);
    }
}
