namespace Grouser.Firmware.Traction;

/// <summary>
/// Adds up what adaptive traction, the spin probe and steering want of each wheel, keeps that within the limits, and hands it to the
/// wheel loop. Where steering needs a faster rim than is allowed, the whole motion is slowed instead. It works on two pairs of wheels
/// that must turn together: the sides of a skid-steer, or the diagonals of a mecanum rover.
/// </summary>
internal sealed class Trimmer(WheelDrive drive, WheelMeter[] meters, Body body, Steering steering, Mover mover, Tempo tempo) : Job
{
    /// <summary>What adaptive traction adds to each pair's stretch.</summary>
    public readonly double[] Adapted = new double[2];

    /// <summary>What the spin probe adds to the front wheels' stretch, and takes from the rear ones'.</summary>
    public double Probe;

    /// <summary>What each wheel was last given; Q14.</summary>
    public readonly long[] TrimsQ14 = new long[Wheels.Count];

    /// <summary>Of the plan's speed, the share at which steering would have all that it wants. It may be above 1.</summary>
    public double SteerableShare = Ample;

    private const double Ample = 10, LeastRate = 0.35;

    // Steering may pass the planned speed of a rim, or the speed limit, by this much.
    private const double Leeway = 1.06;

    private double _slipLimit, _share;
    private int _pair;

    public void Configure(Parameters parameters) => _slipLimit = parameters[Parameter.SlipLimit];

    /// <summary>The other wheel of a pair.</summary>
    public int Partner(int pair) => body.IsSkid ? pair + 2 : body.IsMecanum ? 3 - pair : pair;

    [Slice]
    public void Work(long nowUs)
    {
        int pair = _pair;
        _pair = 1 - pair;
        _share = pair == 0 ? Ample : _share;
        Trim(pair, Partner(pair));
        if (pair == 1)
        {
            DueUs = Never;
            SteerableShare = _share;
            steering.Sum();
            drive.Send(OrderKind.Trims, TrimsQ14, nowUs);
            if (mover.Mode == Mode.Mission)
            {
                tempo.Allow(_share > 1 ? 1 : _share < LeastRate ? LeastRate : _share, nowUs);
            }
        }
    }

    private void Trim(int wheel, int partner)
    {
        int at = Snapshot.FirstWheel + (wheel * Snapshot.WheelWords);
        double planned = Slip.StretchOf(drive.State[at + Snapshot.Soil]);
        double hub = drive.State[at + Snapshot.Hub] / Stager.SpeedUnit;

        // Anti-spin: whatever is added to the table's stretch, no wheel is asked for more than the slip limit, either way.
        double most = (_slipLimit / (1 - _slipLimit)) - planned;
        double least = -_slipLimit - planned;
        double trim = Adapted[wheel] > most ? most : Adapted[wheel] < least ? least : Adapted[wheel];

        // Nor for more speed than the battery can give, or the wheel would fall behind and trip its guard.
        WheelMeter meter = meters[wheel].SpareSpeed < meters[partner].SpareSpeed ? meters[wheel] : meters[partner];
        if (trim > 0 && hub != 0)
        {
            double fastest = ((TrimsQ14[wheel] + TrimsQ14[partner]) / (2.0 * Numbers.Q14)) + (meter.SpareSpeed / (hub < 0 ? -hub : hub));
            trim = trim < fastest ? trim : fastest > 0 ? fastest : 0;
        }

        double front = 0;
        double rear = 0;
        if (steering.IsActive)
        {
            // The two wheels of a diagonal lie on opposite sides, so a turn asks different things of them.
            front = rear = Steer(wheel, body.IsMecanum ? wheel : partner, hub, planned + trim, meter);
            if (body.IsMecanum)
            {
                rear =
                    Steer(partner, partner, drive.State[WheelDrive.At(partner) + Snapshot.Hub] / Stager.SpeedUnit, planned + trim, meter);
            }
        }

        TrimsQ14[partner] = (long)(Numbers.Q14 * (trim + rear - Probe));
        TrimsQ14[wheel] = (long)(Numbers.Q14 * (trim + front + Probe));
    }

    /// <summary>The stretch that steering adds to a wheel. Speeds are in counts for each second of the plan.</summary>
    /// <param name="wheel">The wheel.</param>
    /// <param name="twin">One that gets the same.</param>
    /// <param name="hub">Its hub's signed speed.</param>
    /// <param name="stretch">What it has without steering.</param>
    /// <param name="meter">Of the wheel with the least voltage to spare.</param>
    private double Steer(int wheel, int twin, double hub, double stretch, WheelMeter meter)
    {
        double steer = 0;
        if (hub != 0)
        {
            steer = steering.Stretch(wheel, hub, 1 + (stretch > 0 ? stretch : 0));
            double most = (_slipLimit / (1 - _slipLimit)) - stretch;
            steer = steer > most ? most : steer < -_slipLimit - stretch ? -_slipLimit - stretch : steer;

            // rim = rolling + stretch × hub, in the way that the wheel runs.
            double speed = hub < 0 ? -hub : hub;
            double rim = (hub < 0 ? -steering.Rolling[wheel] : steering.Rolling[wheel]) + (stretch * speed);
            double limit = body.SpeedLimitMS * body.CountsPerM;
            double powered = (meter.TargetSpeed < 0 ? -meter.TargetSpeed : meter.TargetSpeed) + meter.SpareSpeed;
            double allowed = Leeway * (rim > limit ? rim : limit);
            allowed = allowed < powered ? allowed : powered > LeastRate * rim ? powered : LeastRate * rim;

            double wanted = rim + (steer * speed);
            _share = wanted * _share > allowed ? allowed / wanted : _share;
            if (steer > 0 && wanted * drive.Rate > allowed)
            {
                steer = rim * drive.Rate < allowed ? ((allowed / drive.Rate) - rim) / speed : 0;
            }
        }

        steering.Given[wheel] = steering.Given[twin] = steer * hub;
        return steer;
    }
}
