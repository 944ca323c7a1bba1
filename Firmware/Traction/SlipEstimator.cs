namespace Grouser.Firmware.Traction;

/// <summary>
/// Reads slip back from torque, for two wheels that must turn together. They share one estimate, because a wheel that was given
/// more slip than its partner would take more of the pull, and so seem to need still more. Torques here are the millivolts that
/// drive them through the windings, and are positive forwards, since a slope pulls the same way when a wheel reverses.
/// </summary>
internal sealed class SlipEstimator(SoilTable table, Body body)
{
    /// <summary>What to add to the table's stretch.</summary>
    public double Trim;

    /// <summary>The soil's torque in the plan, and by how much the real one is greater.</summary>
    public double PlannedMv, ExcessMv;

    /// <summary>1 while the wheels run forwards, -1 backwards, and 0 while they are too slow to be read.</summary>
    public int Sense;

    /// <summary>The slip in the plan, and that which the torque implies, unbounded.</summary>
    public double PlannedSlip, ReadSlip;

    /// <summary>How uncertain a reading of torque is, whatever the plan.</summary>
    public double DoubtMv;

    // Standard deviations, as shares of the table's full-scale torque: of one reading, and of the ground's change between two.
    private const double Noise = 0.01, Wander = 0.005;

    // And of the error in any change of the planned torque, and in the back-EMF, as shares of those.
    private const double PlanError = 0.2, EmfError = 0.04, EmfWander = 0.0005, MaxEmfError = 0.2;

    // The least change of speed in a period, as a share, that says anything about the back-EMF.
    private const double LeastStep = 0.04;

    // Where this share of the torque, with the reading's own doubt, is worth this much slip, the estimate counts for half.
    private const double TorqueDoubt = 0.05, HalfTrustSlip = 0.09;

    // While the speed or the planned torque changes, the servo's lag and the motor's inertia pass for soil. That fades by this
    // share each period, and until it has, the belief is changed more slowly.
    private const double Settling = 0.6;

    // Deeper sinkage adds torque but no slip, and so do errors in the motor. They usually explain this share of the planned
    // torque, so an excess of that size counts for half.
    private const double UsualExcess = 0.15, NegligibleExcess = 0.005;

    // Whatever the planned torque, the reading is uncertain by these shares of the back-EMF, of the motor's friction, and of one
    // count of the encoder. On a light rover or a firm floor that is more than the soil takes, and then nothing is believed.
    private const double EmfDoubt = 0.02, FrictionDoubt = 0.2, CountDoubt = 0.5;

    private const double MaxSlip = 0.9;

    private readonly TableRow _row = new(table);
    private readonly Trend _emfError = new();
    private double _trimLimit, _fullScaleMv, _emfMv, _readingMv, _believedMv, _riseMv, _unsettledMv;
    private int _place;

    public void Configure(Parameters parameters)
    {
        _trimLimit = parameters[Parameter.SlipTrimLimit];
        _fullScaleMv = body.MvPerNm * table.FullScaleNm;
        _emfError.Reset(EmfError * EmfError);
        Reset();
    }

    /// <summary>Forgets the ground, but not what it has learnt of the motors.</summary>
    public void Reset() =>
        Trim = ExcessMv = PlannedSlip = ReadSlip = PlannedMv = _emfMv = _readingMv = _believedMv = _unsettledMv = Sense = 0;

    /// <summary>
    /// Filters the two wheels' excess torque. Back-EMF is several times the drive, so a small error in the motor's constant or in
    /// the battery would swamp it; but that error grows with speed and the soil's torque does not, which tells them apart.
    /// </summary>
    /// <param name="one">A wheel's meter.</param>
    /// <param name="other">Its partner's.</param>
    /// <param name="leastSpeed">Of a wheel that can be read, in counts/s.</param>
    public void Observe(WheelMeter one, WheelMeter other, double leastSpeed)
    {
        Sense = one.TargetSpeed > leastSpeed && other.TargetSpeed > leastSpeed ? 1
            : one.TargetSpeed < -leastSpeed && other.TargetSpeed < -leastSpeed ? -1
            : 0;
        if (Sense == 0)
        {
            return;
        }

        double plannedMv = (one.PlannedMv + other.PlannedMv) / 2;
        double emfMv = (one.EmfMv + other.EmfMv) / 2;
        double replanned = PlanError * (plannedMv - PlannedMv);
        double scale = _fullScaleMv * _fullScaleMv;
        double countMv = CountDoubt * one.CountMv;
        double unsettledMv = Numbers.Abs(plannedMv - PlannedMv) + Numbers.Abs(one.InertiaMv);
        _unsettledMv = unsettledMv > Settling * _unsettledMv ? unsettledMv : Settling * _unsettledMv;
        DoubtMv = (Sense * ((EmfDoubt * emfMv) + (FrictionDoubt * one.FrictionMv))) + countMv;

        // A small step of speed is the trim's own doing. Learning from those would add up, over a long cruise, to a false slope.
        double stepMv = emfMv - _emfMv;
        double readingMv = _readingMv + (_emfError.Rate * stepMv);
        stepMv = stepMv * stepMv > LeastStep * LeastStep * emfMv * emfMv ? stepMv : 0;
        _readingMv = readingMv + _emfError.Correct(
            ((one.ExcessMv + other.ExcessMv) / 2) - readingMv, (Noise * Noise * scale) + (4 * replanned * replanned) + (countMv * countMv),
            stepMv,
            (Wander * Wander * scale) + (replanned * replanned), stepMv == 0 ? 0 : EmfWander * EmfWander);

        // That error is learnt in ramps, which are rough. So it may explain an excess away, but never make one.
        double restMv = _readingMv - (Numbers.Limit(_emfError.Rate, MaxEmfError) * emfMv);
        ExcessMv = restMv * _readingMv < 0 ? 0 : restMv * restMv < _readingMv * _readingMv ? restMv : _readingMv;
        PlannedMv = plannedMv;
        _emfMv = emfMv;
    }

    /// <summary>Moves a share of the way towards believing an excess torque. Returns whether there is enough to act on.</summary>
    public bool Believe(double excessMv, double plannedMv, double share)
    {
        double usual = (UsualExcess * UsualExcess * plannedMv * plannedMv) + (DoubtMv * DoubtMv) + 1;
        double odds = excessMv * excessMv / usual;
        double settled = usual / (usual + (_unsettledMv * _unsettledMv));
        share *= settled * settled;
        double believedMv = _believedMv += share * (excessMv - (excessMv / (1 + (odds * odds))) - _believedMv);
        return believedMv * believedMv > NegligibleExcess * NegligibleExcess * plannedMv * plannedMv;
    }

    /// <summary>Finds the plan's place in the table. Returns whether there is anything to read back.</summary>
    /// <param name="state">A snapshot.</param>
    /// <param name="at">Where one wheel's words start in it.</param>
    /// <param name="otherAt">And its partner's.</param>
    /// <param name="adapts">There is an excess torque to act on.</param>
    public bool Locate(long[] state, int at, int otherAt, bool adapts)
    {
        long tag = state[at + Snapshot.Tag];
        PlannedSlip = Slip.Of(state[at + Snapshot.Soil]);
        if (!adapts || state[at + Snapshot.Hub] == 0 || (state[at + Snapshot.Hub] ^ state[otherAt + Snapshot.Hub]) < 0)
        {
            Trim = 0;
            return false;
        }

        _place = (PieceTag.FirstNode(tag) << 12) + (int)state[at + Snapshot.Pull];
        _riseMv = (state[at + Snapshot.Rise] + state[otherAt + Snapshot.Rise]) >> (Piece.FeedShift - Piece.SlipShift + 1);
        _row.Select(PieceTag.Load(tag), PieceTag.Angle(tag));
        return true;
    }

    /// <summary>Reads the slip at the excess torque that is believed, and sets <see cref="Trim"/>.</summary>
    public void ReadBack()
    {
        double excessMv = _believedMv;

        // Torque is very nearly a straight line in pull, so the place needs no search.
        int last = table.Pulls - 1;
        double place = (_place / (double)Numbers.Q12) + (_riseMv == 0 ? 0 : excessMv / _riseMv);
        place = place < 0 ? 0 : place > last ? last : place;
        int cell = place < last ? (int)place : last - 1;
        TableRow row = _row;
        row.Read(cell);
        double slip = row.Slip / (double)Numbers.Q14;
        row.Read(cell + 1);
        double rise = (row.Slip / (double)Numbers.Q14) - slip;
        ReadSlip = slip + (rise * (place - cell));

        // Slip for each millivolt, here or on the way from the plan's place, whichever is steeper. In light braking the table has a
        // shelf, across which a trace of torque would read as all of the slip.
        double planned = PlannedSlip;
        double here = _riseMv == 0 ? 0 : rise / _riseMv;
        double across = excessMv == 0 ? 0 : (ReadSlip - planned) / excessMv;
        double doubt = (Numbers.Abs(TorqueDoubt * (PlannedMv + excessMv)) + DoubtMv) / HalfTrustSlip;
        doubt *= doubt * (here * here > across * across ? here * here : across * across);
        double trusted = planned + Numbers.Limit((ReadSlip - planned) / (1 + (doubt * doubt)), _trimLimit);
        Trim = Slip.ToStretch(trusted < MaxSlip ? trusted : MaxSlip) - Slip.ToStretch(planned);
    }
}
