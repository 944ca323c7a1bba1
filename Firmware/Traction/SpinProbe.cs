namespace Grouser.Firmware.Traction;

/// <summary>
/// Tells spinning wheels from hard-working ones, which take the same torque. When the ground seems to have changed, it runs the
/// front wheels a little faster than the rear, and then slower, which leaves the body's motion alone. Wheels that grip fight
/// each other, and wheels that spin do not.
/// </summary>
internal sealed class SpinProbe
{
    /// <summary>How much faster the front wheels are to run, and the rear slower, as a share of the rim's speed.</summary>
    public double Stretch;

    /// <summary>The wheels did not resist the last change.</summary>
    public bool IsSpinning;

    // A skid turn is planned at a high slip, where even gripping wheels answer weakly. So it is asked louder, and judged more kindly.
    private const double Amplitude = 0.06, TurnAmplitude = 0.1, TurnStiffnessShare = 0.4;

    // The servos settle in one period, and the meters take their means over the next, which may end anywhere in the third.
    private const int PeriodsInPhase = 3;

    // Spinning wheels: one per cent more rim speed brings less than this many per cent more torque.
    private const double SpinningStiffness = 0.2;

    // It probes when the torques have moved this far from those last found safe, and it slowly forgets that finding.
    private const double SuspectChange = 0.2, TurnSuspectChange = 0.13, Memory = 0.99;

    // Rough ground makes the torques wander, and a probe costs slip. So after a safe finding it waits for a greater change, for a while.
    private const double Reassurance = 0.5;

    // A wheel that takes less than this is rolling freely, on hard ground or downhill, and digs nothing.
    private const double LeastEffort = 0.4;

    // Spinning wheels take a steady torque. If that moves by more, so does the load between the axles, and the answer is void.
    private const double SteadyShare = 0.08;

    // What was last seen, and the stretch before the present one.
    private double _excess, _fight, _lastStretch, _reassurance;
    private int _periods;
    private bool _gripped;

    public void Reset()
    {
        Stretch = _excess = _fight = _reassurance = _periods = 0;
        IsSpinning = false;
    }

    /// <summary>Call it once a period. Torques are shares of the planned one, in the way that the wheels run.</summary>
    /// <param name="excess">The wheels' mean torque beyond the plan's.</param>
    /// <param name="fight">Half of the front wheels' excess less the rear wheels'.</param>
    /// <param name="isTurn">The wheels skid round a tight turn.</param>
    /// <param name="isSuspect">There is reason to probe, whatever the torques do.</param>
    public void Update(double excess, double fight, bool isTurn, bool isSuspect)
    {
        double effort = 1 + excess;
        double change = Numbers.Abs(excess - _excess);
        if (Stretch == 0)
        {
            _excess *= Memory;
            _fight *= Memory;
            _reassurance *= Memory;

            // In a turn, a wheel that has begun to spin takes more torque, and never less.
            isSuspect |=
                isTurn ? excess - _excess > TurnSuspectChange : change + Numbers.Abs(fight - _fight) > SuspectChange + _reassurance;
            _periods = effort > LeastEffort && isSuspect ? _periods + 1 : 0;
            if (_periods == PeriodsInPhase)
            {
                _gripped = false;
                Change(isTurn ? TurnAmplitude : Amplitude, excess, fight);
            }
        }
        else if (++_periods == PeriodsInPhase)
        {
            // A change in the ground can fake one answer, but not two of opposite sign.
            double stiffness = (fight - _fight) / ((Stretch - _lastStretch) * (isTurn ? TurnStiffnessShare : 1));
            bool grips = effort <= LeastEffort || stiffness > 2 * SpinningStiffness * effort;
            IsSpinning = !grips && change < SteadyShare * effort && stiffness < SpinningStiffness * effort;

            // Between two opposite answers lies the fight with no stretch at all.
            bool ends = grips && _gripped;
            Change(ends ? 0 : -Stretch, excess, ends ? (fight + _fight) / 2 : fight);
            _gripped = grips;
            _reassurance = ends ? Reassurance : _reassurance;
        }
    }

    private void Change(double stretch, double excess, double fight)
    {
        _lastStretch = Stretch;
        Stretch = stretch;
        _excess = excess;
        _fight = fight;
        _periods = 0;
    }
}
