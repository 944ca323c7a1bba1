namespace Grouser.Model;

/// <summary>What one wheel must do. Signs are positive forwards.</summary>
/// <param name="LoadN">The force that presses it on the soil.</param>
/// <param name="PullN">The drawbar pull that it must deliver along its own plane, as on fresh soil.</param>
/// <param name="SlipAngleRad">Between its plane and its hub's ground velocity; 0 to pi/2.</param>
/// <param name="RimSpeedMS">The rim speed that gives this pull, slip included.</param>
/// <param name="TorqueNm">The soil's torque on it, without its own inertia or the gearbox's friction.</param>
/// <param name="TractionUse">The pull as a share of the peak in that direction; above 1 it is out of reach.</param>
public readonly record struct WheelDemand(
    double LoadN, double PullN, double SlipAngleRad, double RimSpeedMS, double TorqueNm, double TractionUse)
{
    /// <summary>The hub's whole speed over the ground, sideways motion included; never negative.</summary>
    public double HubSpeedMS { get; init; }

    /// <summary>The part of <see cref="RimSpeedMS"/> that is slip.</summary>
    public double SlipSpeedMS { get; init; }

    /// <summary>What it pulls beyond <see cref="PullN"/>, at no more slip or torque, because it runs in another's rut.</summary>
    public double RutReliefN { get; init; }

    /// <summary>Whether the wheel runs backwards. One that is mostly dragged sideways runs the way that its rim turns.</summary>
    public bool Backwards { get; init; }
}
