namespace Grouser.Terrain;

/// <summary>One wheel of a rover that creeps forwards on a slope. Forces are the ground's on the wheel.</summary>
/// <param name="NormalForceN">Out of the ground; zero or less means that the wheel lifts.</param>
/// <param name="DrawbarPullN">Forwards, net of rolling resistance.</param>
/// <param name="LateralForceN">To the left.</param>
/// <param name="SinkageM">The depth of its rut.</param>
/// <param name="Slip">-1 to 1; at one of those ends if the wheel cannot hold.</param>
/// <param name="LateralSlip">
/// Its speed to the left, over the larger of rim and hub speed; null if the soil fails outright.
/// </param>
/// <param name="TorqueNm">The driving torque.</param>
/// <param name="State">Whether it holds.</param>
public readonly record struct SlopeWheel(
    double NormalForceN,
    double DrawbarPullN,
    double LateralForceN,
    double SinkageM,
    double Slip,
    double? LateralSlip,
    double TorqueNm,
    SlopeHold State)
{
    /// <summary>Whether it holds with no more than some slip, 0 to 1, along or across.</summary>
    public bool HoldsWithin(double mostSlip) =>
        State == SlopeHold.Holds && Math.Max(Math.Abs(Slip), Math.Abs(LateralSlip ?? 0)) <= mostSlip;
}

/// <summary>Whether a wheel does its share, and if not, why.</summary>
public enum SlopeHold
{
    /// <summary>It delivers its force at a slip within -1 to 1.</summary>
    Holds,

    /// <summary>The soil shears before it delivers its force.</summary>
    Slides,

    /// <summary>It would have to pull on the ground: the rover is tipping.</summary>
    Lifts,

    /// <summary>It sinks to its axle.</summary>
    Sinks,
}
