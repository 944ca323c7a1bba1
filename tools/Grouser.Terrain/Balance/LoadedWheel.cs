using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>A loaded wheel whose hub's motion is known, and whose slip is sought.</summary>
internal readonly struct LoadedWheel
{
    private readonly IWheelModel _model;
    private readonly double _forwardMS;
    private readonly double _hubSpeedMS;
    private readonly double _along;
    private readonly double _across;
    private readonly double _angleRad;

    public LoadedWheel(IWheelModel model, GripMap grips, double loadN, double forwardMS, double leftMS, bool backwards)
    {
        (_model, LoadN, _forwardMS, _hubSpeedMS) = (model, loadN, forwardMS, double.Hypot(forwardMS, leftMS));
        (_along, _across) = _hubSpeedMS > 0 ? (forwardMS / _hubSpeedMS, leftMS / _hubSpeedMS) : (1, 0);
        _angleRad = Math.Atan2(Math.Abs(_across), Math.Abs(_along));
        Sense = backwards ? -1 : 1;
        Grip = grips.At(loadN, _angleRad);
        RollingSlip = Real(grips.RollingSlip);
    }

    public double LoadN { get; }

    public Grip Grip { get; }

    /// <summary>Where a search for its slip starts.</summary>
    public double RollingSlip { get; }

    /// <summary>1 if the wheel runs forwards and -1 if backwards. Slip is positive when it drives the wheel that way.</summary>
    public int Sense { get; }

    /// <summary>
    /// The forces at any slip. Past a peak the pull is made to go on rising, which no soil does: so every motion has a
    /// balance, and how far its pull lies beyond the peak says how far out of reach it is.
    /// </summary>
    public WheelForces At(double slip, double sinkageGuessM)
    {
        WheelForces forces = _model.Evaluate(LoadN, Motion(slip), sinkageGuessM);
        return forces with { DrawbarPullN = forces.DrawbarPullN + (Sense * LoadN * (slip - Real(slip))) };
    }

    /// <summary>Its motion at a slip, for a hub speed of 1.</summary>
    public WheelMotion Motion(double slip) => new(_along, _across, _along + (Sense * TractionCurve.Stretch(Real(slip))));

    /// <summary>Its rolling resistance, from what <see cref="At"/> gives for a slip.</summary>
    public double ResistanceN(double slip, in WheelForces forces, double radiusM) =>
        Ruts.ResistanceN(forces, radiusM) + (Sense * LoadN * (slip - Real(slip)));

    /// <summary>The slip at which its rim outruns its hub by as much as another wheel's does at a slip.</summary>
    public double SlipBeside(in LoadedWheel other, double slip)
    {
        double real = other.Real(slip), stretch = TractionCurve.Stretch(real) * other._hubSpeedMS / Math.Max(_hubSpeedMS, 1e-100);
        return Real(stretch > 0 ? stretch / (1 + stretch) : stretch) + (slip - real);
    }

    /// <summary>What the wheel does at a slip.</summary>
    /// <param name="slip">As for <see cref="At"/>.</param>
    /// <param name="forces">What <see cref="At"/> gives for it.</param>
    /// <param name="speedScale">Multiplies the speeds; 0 where they only gave a direction.</param>
    /// <param name="leastUse">A share of traction that the body as a whole uses.</param>
    public WheelDemand Demand(double slip, in WheelForces forces, double speedScale, double leastUse)
    {
        double rimMS = _forwardMS + (Sense * TractionCurve.Stretch(Real(slip)) * _hubSpeedMS);
        double use =
            Math.Max(Grip.Use(Sense * forces.DrawbarPullN / LoadN), forces.Overloaded ? Math.Max(2, leastUse) : leastUse);
        return new(LoadN, forces.DrawbarPullN, _angleRad, rimMS * speedScale, forces.TorqueNm, use)
        {
            HubSpeedMS = _hubSpeedMS * speedScale,
            SlipSpeedMS = (rimMS - _forwardMS) * speedScale,
            Backwards = Sense < 0,
        };
    }

    /// <summary>The slip that gives a pull, positive forwards.</summary>
    public double SlipFor(double pullN)
    {
        LoadedWheel wheel = this;
        double sinkageM = 0;
        double Excess(double slip)
        {
            WheelForces forces = wheel.At(slip, sinkageM);
            sinkageM = forces.SinkageM;
            return wheel.Sense * (forces.DrawbarPullN - pullN) / wheel.LoadN;
        }

        // Beyond a peak the excess grows one for one with slip.
        double middle = RollingSlip, atMiddle = Excess(middle);
        double end = atMiddle < 0 ? Grip.DrivingSlip : Grip.BrakingSlip, atEnd = Excess(end);
        return atEnd * atMiddle > 0 ? end - atEnd : TractionCurve.Root(Excess, Math.Min(middle, end), Math.Max(middle, end));
    }

    /// <summary>The nearest slip that lies between the peaks.</summary>
    public double Real(double slip) => Math.Min(Math.Max(slip, Grip.BrakingSlip), Grip.DrivingSlip);
}
