using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// One hub against a step: its top, its edge or its face, whichever it has entered least. A spring and a damper push it out.
/// The roller that touches turns freely, so friction acts only along that roller's axis.
/// </summary>
internal sealed class HubOnStep
{
    /// <summary>A wheel exactly parallel to the edge would touch along a line. This much skew picks one end of it.</summary>
    private const double LeastSkew = 1e-3;

    private const int Narrowings = 22;

    private readonly DoubleWheel _shape;
    private readonly (double XM, double YM) _place;
    private readonly double _phaseRad, _leftM, _heightM, _grip, _springNM, _damperNSM;
    private readonly int _hand;

    /// <summary>How far the tread is sheared along the roller. It lets a hub stand on a slope without creeping.</summary>
    private double _shearM;

    public HubOnStep(DoubleWheel shape, (double XM, double YM) place, bool outer, double heightM, double grip, RollerGive give)
    {
        (_shape, _heightM, _grip, _hand) = (shape, heightM, grip, Math.Sign(place.XM * place.YM));
        _phaseRad = outer ? 0 : Math.PI;
        _leftM = Math.CopySign((shape.GapM + shape.HubWidthM) / 2, outer ? place.YM : -place.YM);
        (_place, _springNM, _damperNSM) = (place, give.SpringNM, give.DamperNSM);
    }

    /// <summary>The forces in the coming step, with the upward one as the support.</summary>
    public ObstacleForces Push(in HubState hub, double pastEdgeM, TiltingBody body)
    {
        // The way on to the step, in the rover's frame.
        (double sin, double cos) = Math.SinCos(hub.Pose.HeadingRad);
        (double ahead, double left) = (Math.CopySign(Math.Max(Math.Abs(cos), LeastSkew), cos), -sin);

        // The body's roll swings the hub's foot towards the high side, and its pitch turns the hub back. Rollers are crowned, so
        // the roll is not taken to tip a hub on to its rim.
        (double liftM, double risingMS) = (body.LiftM(_place.XM, _place.YM), body.RisingMS(_place.XM, _place.YM));
        double axleAboveM = _shape.RadiusM + liftM - _heightM, footM = _leftM + (body.RollRad * axleAboveM);
        double faceM = pastEdgeM + (footM * left) + (_shape.HubWidthM / 2 * Math.Abs(left));
        Touch touch = Shallowest(hub.AngleRad + _phaseRad - body.PitchRad, ahead, faceM, axleAboveM);
        if (touch.DepthM <= 0)
        {
            _shearM = 0;
            return default;
        }

        Vector normal = new(-touch.Inward * ahead, -touch.Inward * left, touch.Downward);
        Vector velocity = new(
            hub.ForwardMS - (hub.SpeedRadS * touch.BelowM), hub.LeftMS, risingMS - (hub.SpeedRadS * touch.AheadM));
        double normalN = Math.Max((_springNM * touch.DepthM) - (_damperNSM * velocity.Dot(normal)), 0);

        // The roller lies at 45 degrees between the outline's tangent and the axle.
        Vector axis = new(Math.Cos(touch.FacingRad), -_hand, Math.Sin(touch.FacingRad));
        axis = axis.Plus(normal, -axis.Dot(normal));
        axis = default(Vector).Plus(axis, 1 / Math.Sqrt(axis.Dot(axis)));
        double slidingMS = velocity.Dot(axis), mostN = _grip * normalN;
        _shearM = Math.Clamp(_shearM + (slidingMS * Plant.StepS), -mostN / _springNM, mostN / _springNM);
        double frictionN = Math.Clamp((_springNM * _shearM) + (_damperNSM * slidingMS), -mostN, mostN);

        Vector force = default(Vector).Plus(normal, normalN).Plus(axis, -frictionN);
        double torqueNm = (force.Ahead * touch.BelowM) + (force.Up * touch.AheadM);
        return new(force.Ahead, force.Left, torqueNm, force.Up, _damperNSM + (_springNM * Plant.StepS));
    }

    /// <summary>
    /// Hub and step are both convex, so their overlap is the least one along any direction from straight down to straight in.
    /// Seen along the edge, each such direction belongs to one point of the outline.
    /// </summary>
    private Touch Shallowest(double hubRad, double ahead, double faceM, double axleAboveM)
    {
        Touch At(double tiltRad)
        {
            (double sin, double cos) = Math.SinCos(tiltRad);
            double facingRad = Math.CopySign(tiltRad, ahead), size = double.Hypot(sin, cos * ahead);
            (double inward, double downward) = (sin / size, cos * Math.Abs(ahead) / size);
            (double aheadM, double belowM) = _shape.Outline(hubRad, facingRad);
            double depthM = (inward * (faceM + (aheadM * ahead))) + (downward * (belowM - axleAboveM));
            return new(depthM, facingRad, inward, downward, aheadM, belowM);
        }

        // Well past the edge there is only the top.
        if (faceM - (_shape.RadiusM * Math.Abs(ahead)) > _shape.HubWidthM)
        {
            return At(0);
        }

        // Golden-section search. The top is tried apart, since a hub's corner makes a second minimum there.
        const double Golden = 0.6180339887498949;
        (double low, double high) = (0, Math.PI / 2);
        (Touch top, Touch lower, Touch upper) = (At(0), At(high * (1 - Golden)), At(high * Golden));
        for (int step = 0; step < Narrowings && Math.Min(top.DepthM, Math.Min(lower.DepthM, upper.DepthM)) > 0; step++)
        {
            if (lower.DepthM < upper.DepthM)
            {
                high = Math.Abs(upper.FacingRad);
                (upper, lower) = (lower, At(double.Lerp(high, low, Golden)));
            }
            else
            {
                low = Math.Abs(lower.FacingRad);
                (lower, upper) = (upper, At(double.Lerp(low, high, Golden)));
            }
        }

        Touch edge = lower.DepthM < upper.DepthM ? lower : upper;
        return top.DepthM <= edge.DepthM ? top : edge;
    }

    /// <summary>An overlap along the direction (inward, downward), and the point of the outline that has it.</summary>
    private readonly record struct Touch(double DepthM, double FacingRad, double Inward, double Downward, double AheadM, double BelowM);

    private readonly record struct Vector(double Ahead, double Left, double Up)
    {
        public double Dot(Vector other) => (Ahead * other.Ahead) + (Left * other.Left) + (Up * other.Up);

        public Vector Plus(Vector other, double times) =>
            new(Ahead + (other.Ahead * times), Left + (other.Left * times), Up + (other.Up * times));
    }
}
