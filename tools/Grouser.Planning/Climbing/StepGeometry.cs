using Grouser.Model;

namespace Grouser.Planning;

/// <summary>The lowest point of the outer hub that is over the step, at the moment when the inner hub touches the edge.</summary>
/// <param name="AheadM">From the axle, in the wheel's plane.</param>
/// <param name="ClearanceM">Its height above the floor.</param>
/// <param name="TangentRad">The slope of the outline there: 0 where it is level, down to -pi/2.</param>
public readonly record struct HubContact(double AheadM, double ClearanceM, double TangentRad);

/// <summary>
/// How a double wheel meets a step, after Guzman Franco (2015), section 4.1. The approach angle lies between the wheel's plane and the
/// edge, from 0 to pi/2, with the outer hub nearer the step. The outlines are exact, where he uses a cloud of points.
/// </summary>
public sealed class StepGeometry
{
    /// <summary>The friction between a roller and the step: rubber on a hard floor.</summary>
    public const double AssumedGrip = 0.7;

    /// <summary>A steeper contact lets the rollers turn, and the hub slides off (section 4.1.5).</summary>
    private const double SteepestTangentRad = -10 * Math.PI / 180;

    private const double RoundingM = 1e-9;
    private const double Precision = 1e-10;
    private const double WindowStepRad = 0.005;

    /// <summary>A wheel and a step that it can clear.</summary>
    /// <exception cref="InfeasibleException">The step is too high.</exception>
    public StepGeometry(DoubleWheel wheel, double heightM)
    {
        (Wheel, HeightM) = (wheel, heightM);
        double mostM = wheel.RadiusM - wheel.MinorRadiusM;
        if (heightM > mostM + RoundingM)
        {
            throw new InfeasibleException(FormattableString.Invariant(
                $"A step of {heightM:0.#####} m is above the wheel's clearance. The most that it can climb is {mostM:0.#####} m."));
        }

        LandingRad = Search.Largest(0, Math.PI / 2, Precision, angleRad => HeightOf(angleRad, 0) >= heightM);

        // The lowest point runs out to Rc - Re, where tan² = Re/Rc, and is back under the axle after a quarter turn.
        RegionM = wheel.Outline(Math.Max(LandingRad, Math.Atan(Math.Sqrt(wheel.MinorRadiusM / wheel.RadiusM)))).AheadM;
    }

    /// <summary>The wheel.</summary>
    public DoubleWheel Wheel { get; }

    /// <summary>Of the step, above the bottom of the wheel.</summary>
    public double HeightM { get; }

    /// <summary>The angle, either way, at which the hub comes down on the step. From there to a quarter turn it lifts as a cam.</summary>
    public double LandingRad { get; }

    /// <summary>The region of contact during the lift runs from under the axle to this far ahead of it (Eq. 4.9).</summary>
    public double RegionM { get; }

    /// <summary>The greatest torque that the lift takes, if it is slow.</summary>
    public double LiftTorqueNm(double loadN) => loadN * RegionM;

    /// <summary>The clearance, the contact point and its tangent (Eq. 4.8 and 4.13).</summary>
    public HubContact Contact(double wheelRad, double approachRad)
    {
        double edgeM = EdgeAheadM(wheelRad, approachRad);
        double facingRad = Search.Largest(0, Math.PI / 2, Precision, facing => Wheel.Outline(wheelRad, facing).AheadM <= edgeM);
        return new(Wheel.Outline(wheelRad, facingRad).AheadM, HeightOf(wheelRad, facingRad), -facingRad);
    }

    /// <summary>Whether the hub clears the step, with its whole region of contact over it whichever way it turns.</summary>
    public bool ClimbsSideways(double wheelRad, double approachRad) =>
        Clears(Contact(wheelRad, approachRad)) && EdgeAheadM(wheelRad, approachRad) <= -RegionM;

    /// <summary>Whether the hub clears the step, and meets it nearly level.</summary>
    public bool ClimbsForwards(double wheelRad, double approachRad) =>
        approachRad > 0 && Contact(wheelRad, approachRad) is { TangentRad: > SteepestTangentRad } contact && Clears(contact);

    /// <summary>The least and the greatest wheel angle that an approach can climb from; null if there is none.</summary>
    public (double FromRad, double ToRad)? Window(Approach approach)
    {
        int steps = (int)(Math.PI / 2 / WindowStepRad);
        Func<double, double, bool> climbs = approach.Sideways ? ClimbsSideways : ClimbsForwards;
        double[] anglesRad =
        [
            .. Enumerable.Range(-steps, (2 * steps) + 1)
                .Select(step => step * WindowStepRad)
                .Where(angleRad => climbs(angleRad, approach.AngleRad)),
        ];
        return anglesRad.Length > 0 ? (anglesRad[0], anglesRad[^1]) : null;
    }

    /// <summary>How far ahead of the axle the inner hub reaches, below the top of the step.</summary>
    internal double InnerReachM(double wheelRad)
    {
        double hubRad = wheelRad + Math.PI;
        return Wheel.Outline(hubRad, Search.Largest(0, Math.PI / 2, Precision, facing => HeightOf(hubRad, facing) <= HeightM)).AheadM;
    }

    private bool Clears(HubContact contact) => contact.ClearanceM >= HeightM - RoundingM;

    private double HeightOf(double hubRad, double facingRad) => Wheel.RadiusM - Wheel.Outline(hubRad, facingRad).BelowM;

    /// <summary>Where the edge crosses the outer face. All of the hub passes over it if the inner one never touches.</summary>
    private double EdgeAheadM(double wheelRad, double approachRad) => approachRad == 0 || HeightOf(wheelRad + Math.PI, 0) > HeightM
        ? double.NegativeInfinity
        : InnerReachM(wheelRad) - ((Wheel.HubWidthM + Wheel.GapM) / Math.Tan(approachRad));
}
