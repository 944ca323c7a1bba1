using Grouser.Model;
using static System.FormattableString;

namespace Grouser.Planning;

/// <summary>
/// The moves that take a rover which stands parallel to a step wholly on to it, one side at a time. A side slides its flat hubs
/// over the edge, and then drives along it: the hubs lift as cams while every wheel rolls. The thesis
/// pushes sideways throughout, which grinds the other hubs on the step's face until the lift is over.
/// </summary>
internal sealed class SidewaysClimb
{
    /// <summary>How far a side lifts along the edge: half a turn leaves the round of its hubs in the middle of their bearing.</summary>
    private const double LiftRad = Math.PI;

    /// <summary>Astride the edge, every wheel keeps this far from it. At the end, every wheel is this far on to the step.</summary>
    private const double ClearM = 0.08;

    private const double MostSkewRad = 15 * Math.PI / 180;
    private const double AstrideSpeedMS = 0.25;

    private readonly Rover _rover;
    private readonly DoubleWheel _wheel;
    private readonly int _towards;
    private readonly double _stretch;

    /// <param name="rover">On double wheels.</param>
    /// <param name="geometry">Its wheel against the step.</param>
    /// <param name="towards">1 if the step is on its left, and -1 if on its right.</param>
    /// <param name="stretch">Rim travel over ground travel, sideways on the floor; at least 1.</param>
    public SidewaysClimb(Rover rover, StepGeometry geometry, int towards, double stretch)
    {
        (_rover, _wheel, _towards, _stretch) = (rover, geometry.Wheel, towards, stretch);

        // The two wheels of a side turn opposite ways, so they lift together only if the lift starts from an angle of zero.
        // A high step leaves no room for that: the hub must then pass the edge nearer to zero.
        CrossingRad = -Math.Min(OverM / _wheel.RadiusM, geometry.LandingRad * 0.7);
    }

    /// <summary>The angle of a hub as it passes the edge, counted the way that it then turns.</summary>
    public double CrossingRad { get; }

    /// <summary>How far a hub slides over the edge: half of the way at which its twin would touch the face.</summary>
    private double OverM => (_wheel.HubWidthM + _wheel.GapM) / 2;

    /// <summary>From the edge to the nearest hub on either side, with the rover squarely astride it.</summary>
    private double AstrideM => (_rover.Chassis.TrackM - _rover.Wheel.WidthM) / 2;

    /// <summary>The angle that a wheel must have when its nearer hub is some way from the edge.</summary>
    public double AngleRad(int wheel, double fromEdgeM)
    {
        bool leads = Math.Sign(_rover.Chassis.WheelPosition(wheel).YM) == _towards;
        double travelRad = Stretch(leads) * fromEdgeM / _wheel.RadiusM;

        // A trailing wheel meets the step with its inner hub, which is half a turn from the wheel's angle.
        return (Sense(wheel) * (CrossingRad - travelRad)) + (leads ? 0 : Math.PI);
    }

    /// <summary>All the moves, as the wheels play them: their slip is in them.</summary>
    /// <param name="anglesRad">Of all four wheels at the start, where the leading ones are as <see cref="AngleRad"/> says.</param>
    /// <param name="fromEdgeM">From the edge to the leading hubs at the start.</param>
    /// <param name="speedMS">While a hub is at the edge.</param>
    /// <exception cref="InfeasibleException">The rover is too narrow to turn astride the edge.</exception>
    public IReadOnlyList<Move> Moves(IReadOnlyList<double> anglesRad, double fromEdgeM, double speedMS)
    {
        double toAstrideM = ((_rover.Chassis.TrackM + _rover.Wheel.WidthM) / 2) - OverM, halfTurnM = LiftRad * _wheel.RadiusM;
        Move leadingOver = Sideways(Stretch(leads: true) * (fromEdgeM + OverM), speedMS);
        Move astride = Sideways(Stretch(leads: false) * toAstrideM, AstrideSpeedMS);
        Twist travel = new(halfTurnM, leadingOver.LeftM!.Value + astride.LeftM!.Value, 0);
        (double runM, double skewRad) = Shuffle(ClimbPlanner.AnglesAfter(_rover, anglesRad, travel));

        // Half a turn either way leaves the same angles, so the lifts can undo some of the way along the edge.
        Move lift = new() { DistanceM = -Math.CopySign(halfTurnM, runM), SpeedMS = speedMS };
        return
        [
            leadingOver,
            lift,
            astride,
            new() { TurnDeg = -double.RadiansToDegrees(skewRad) },
            new() { DistanceM = runM * Math.Cos(skewRad), LeftM = runM * Math.Sin(skewRad), SpeedMS = AstrideSpeedMS },
            new() { TurnDeg = double.RadiansToDegrees(skewRad) },
            Sideways(Stretch(leads: false) * (AstrideM + OverM), speedMS),
            lift,
            Sideways(_rover.Wheel.WidthM - OverM + ClearM, speedMS),
        ];
    }

    /// <summary>With one side on the hard step, about half of the floor's slip is left.</summary>
    private double Stretch(bool leads) => leads ? _stretch : (1 + _stretch) / 2;

    /// <summary>1 if a wheel turns forwards as the rover moves towards the step, and otherwise -1.</summary>
    private double Sense(int wheel) => _rover.Chassis.Rolling(wheel, new(0, _towards, 0));

    private Move Sideways(double onwardsM, double speedMS) => new() { LeftM = _towards * onwardsM, SpeedMS = speedMS };

    /// <summary>
    /// Sets the trailing wheels' angles, astride the edge and without nearing it. Driving along it turns both alike. Doing so
    /// askew is partly sideways for the wheels, which turns them apart; the two spot turns cancel.
    /// </summary>
    /// <returns>The shortest such run, and the angle between it and the heading.</returns>
    private (double RunM, double SkewRad) Shuffle(double[] anglesRad)
    {
        (int front, int rear) = _towards > 0 ? (1, 3) : (0, 2);
        double Needed(int wheel) => _wheel.RadiusM * (AngleRad(wheel, AstrideM) - anglesRad[wheel]);

        // The front wheel rolls by ahead + apart, and the rear by ahead - apart; whole turns of either are free.
        double halfTurnM = Math.PI * _wheel.RadiusM, rawM = (Needed(front) - Needed(rear)) / 2;
        double apartM = Math.IEEERemainder(rawM, halfTurnM), leftM = apartM * Sense(front) * _towards;
        double nearestM = Math.IEEERemainder(Needed(front) - apartM, 2 * halfTurnM), leastM = Math.Abs(leftM) / Math.Tan(SkewLimitRad());
        double forwardsM = nearestM + (2 * halfTurnM * Math.Ceiling((leastM - nearestM) / (2 * halfTurnM)));
        double backwardsM = nearestM - (2 * halfTurnM * Math.Ceiling((leastM + nearestM) / (2 * halfTurnM)));
        double aheadM = forwardsM < -backwardsM ? forwardsM : backwardsM;
        return aheadM == 0 ? default : (Math.CopySign(double.Hypot(aheadM, leftM), aheadM), Math.Atan(leftM / aheadM));
    }

    private double SkewLimitRad()
    {
        const double LeastSkewRad = 2 * Math.PI / 180;
        double halfLengthM = (_rover.Chassis.WheelbaseM / 2) + _wheel.RadiusM, clearM = Math.Min(ClearM, AstrideM / 2);
        bool Clears(double skewRad) => (AstrideM * Math.Cos(skewRad)) - (halfLengthM * Math.Sin(skewRad)) >= clearM;
        return Clears(LeastSkewRad)
            ? Search.Largest(LeastSkewRad, MostSkewRad, 1e-4, Clears)
            : throw new InfeasibleException(
                Invariant($"A track of {_rover.Chassis.TrackM} m is too narrow for this wheelbase to turn astride the edge."));
    }
}
