namespace Grouser.Model;

/// <summary>
/// What a whole rover meets that one wheel on fresh soil does not. A soil without it gives the wheel model as published.
/// </summary>
public sealed record FieldLaw
{
    /// <summary>The <see cref="DigShare"/> of a soil that gives none. Assumed.</summary>
    public const double UsualDigShare = 0.25;

    /// <summary>
    /// The share of its rolling resistance that a wheel is spared in another's rut; 0 to 0.9. The default comes near the torque,
    /// and the slip on a slope, of Chrono's deformable soil.
    /// </summary>
    [Setting("rut_relief", "the share of rolling resistance that a wheel is spared in another's rut", Min = 0, Max = 0.9)]
    public double RutRelief { get; init; } = 0.5;

    /// <summary>
    /// Sunk grousers hold the soil somewhere between their tips and their roots, so the wheel rolls on less than its full radius.
    /// This is the share of their sunk height that it loses; 0 to 1. The default is the middle of the grouser.
    /// </summary>
    [Setting("grouser_loss", "the share of the sunk grousers' height that the rolling radius loses", Min = 0, Max = 1)]
    public double GrouserLoss { get; init; } = 0.5;

    /// <summary>
    /// The share of the passive pressure that the side wall meets when it moves straight sideways; 0 to 10. At a slip angle
    /// b it meets sin(b)^2 of that, since a wall that mostly moves along itself hardly presses the soil.
    /// </summary>
    [Setting("side_wall_share", "of the passive pressure, on a wall that moves straight sideways", Min = 0, Max = 10)]
    public double SideWallShare { get; init; } = 1;

    /// <summary>
    /// Multiplies the side force at slip angles of 30 degrees and more, as in a spot turn; 0.02 to 5. This default and that of
    /// <see cref="ArcGrip"/> give the reference rover the turns that it makes on Chrono's dry sand.
    /// </summary>
    [Setting("spot_turn_grip", "multiplies the side force at large slip angles", Min = 0.02, Max = 5)]
    public double SpotTurnGrip { get; init; } = 0.7;

    /// <summary>Multiplies it at the smallest slip angles, as in a wide arc; 0.02 to 5. In between, the two blend.</summary>
    [Setting("arc_grip", "multiplies the side force at small slip angles", Min = 0.02, Max = 5)]
    public double ArcGrip { get; init; } = 0.7;

    /// <summary>The share of the soil that a spinning rim sweeps out which stays out of the hole; 0 to 1.</summary>
    [Setting("dig_share", "the share of the soil swept by a spinning rim that stays out of the hole", Min = 0, Max = 1)]
    public double DigShare { get; init; } = UsualDigShare;
}
