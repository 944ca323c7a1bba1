namespace Grouser.Firmware.Motion;

/// <summary>
/// Slows a live command, on the same curve, to what the motors can follow. The tables say in advance how much rim speed and
/// voltage each curve takes; and where the ground or the battery is worse than that, it backs off until the wheels keep up.
/// </summary>
internal sealed class Governor(Mover mover, LiveSegments live, Body body, Battery battery)
{
    private const int Nodes = 17;

    // The rest of the supply is left for acceleration and feedback.
    private const double SupplyShare = 0.93;

    // A torque that takes the whole supply cannot be helped by slowing, so it leaves this share of the free speed.
    private const double LeastShare = 0.15;

    // What each look at the wheels, with voltage to spare, gives back.
    private const double Recovery = 1.02;

    private const double Unlimited = 1e30;

    // For each share of turning, evenly from 0 to 1: the fastest rim's speed over its rolling speed, and its drive voltage.
    private readonly float[] _rimRatios = new float[Nodes], _drivesMv = new float[Nodes];

    // The command, slowed by the tables; its whole speed |forward| + |turn| + |side|; and the most that the wheels have managed.
    private double _forward, _turn, _side, _whole, _most = Unlimited;
    private double _emfMvPerSpeed;

    [DisarmedOnly]
    public void Configure(Parameters parameters, TurnTable turns, SoilWindow window)
    {
        _emfMvPerSpeed = 1000 * parameters[Parameter.BackEmfVSRad] / body.CountsPerRad;
        long[] order = new long[Order.Length];
        order[Order.DurationUs] = 1;
        for (int node = 0; node < Nodes; node++)
        {
            // Turning left, the right side is the faster.
            turns.Select(Nodes - 1 - node, node);
            int pull = turns.IsUsed ? turns.PullsQ12[1] : 0;
            window.Select(turns.RestLoad, turns.IsUsed ? turns.Angles[1] : 0, (int)(body.MvPerNm * parameters[Parameter.FrictionNm]), true);
            window.Locate(order, pull, pull);
            _ = window.Fill(order);
            long soil = order[Order.Cells] + (order[Order.Cells + Piece.MaxCells] * order[Order.Pull0]);
            double stretch = Slip.StretchOf(soil) * (turns.IsUsed ? turns.HubShares[1] : 1);
            _rimRatios[node] = (float)(stretch > 0 ? 1 + stretch : 1);
            _drivesMv[node] = soil >> Piece.FeedShift;
        }
    }

    /// <summary>Drives at speeds in counts/s on the body's axes, or as near to them as the motors allow.</summary>
    public void Drive(double forward, double turn, double side, long nowUs)
    {
        double turning = turn < 0 ? -turn : turn;
        double whole = turning + (forward < 0 ? -forward : forward) + (side < 0 ? -side : side);
        double scale = 1;
        if (whole > 0)
        {
            // V = drive + Ke × rim speed, solved for the rim speed.
            double place = (Nodes - 1.001) * turning / whole;
            int node = (int)place;
            double ratio = _rimRatios[node] + ((place - node) * (_rimRatios[node + 1] - _rimRatios[node]));
            double driveMv = _drivesMv[node] > _drivesMv[node + 1] ? _drivesMv[node] : _drivesMv[node + 1];
            double spareMv = (SupplyShare * battery.SupplyMv) - driveMv;
            double rim = (spareMv > LeastShare * battery.SupplyMv ? spareMv : LeastShare * battery.SupplyMv) / _emfMvPerSpeed;
            double fastest = (rim < body.RimLimit ? rim : body.RimLimit) / ratio;
            scale = whole > fastest ? fastest / whole : 1;
        }

        _most = mover.Mode == Mode.Idle ? Unlimited : _most;
        _forward = scale * forward;
        _turn = scale * turn;
        _side = scale * side;
        _whole = scale * whole;
        Aim(nowUs);
    }

    /// <summary>Takes in how the wheels are doing.</summary>
    /// <param name="share">Of its present speed, what the hardest-pressed wheel can keep up: below 1 if it is falling behind.</param>
    /// <param name="nowUs">The time.</param>
    public void Observe(double share, long nowUs)
    {
        const double LeastStep = 0.5, Margin = 0.97, Comfortable = 1.04;
        double before = _most;
        if (share < 1)
        {
            double most = Margin * live.WholeSpeed * (share > LeastStep ? share : LeastStep);
            _most = most < _most ? most : _most;
        }
        else if (share > Comfortable && _most != Unlimited)
        {
            _most = _most > _whole ? Unlimited : (_most * Recovery) + (0.001 * body.RimLimit);
        }

        if (_most != before)
        {
            Aim(nowUs);
        }
    }

    private void Aim(long nowUs)
    {
        double scale = _whole > _most ? _most / _whole : 1;
        mover.Drive(scale * _forward, scale * _turn, scale * _side, nowUs);
    }
}
