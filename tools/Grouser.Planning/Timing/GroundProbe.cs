using Grouser.Model;

namespace Grouser.Planning;

/// <summary>
/// Measures what one direction of motion asks of the worst wheel: steadily, and for each kind of acceleration. Each slope is a
/// chord out to the rover's limit or to where the soil or the motor gives out, so it does not understate a convex demand.
/// </summary>
internal sealed class GroundProbe
{
    private const int MostRounds = 8;

    /// <summary>A hole takes time to dig, so the slip that an acceleration adds to a skid turn in soft soil counts for only this much.</summary>
    private const double PassingSlip = 0.78;

    /// <summary>Elsewhere it counts for more: a rim that far outruns its hub must lose that speed at once when the push ends.</summary>
    private const double PushingSlip = 1.6;

    /// <summary>Steady sliding on a hard floor is left at least the rest of this to speed up with.</summary>
    private const double MostSlidingShare = 0.98;

    /// <summary>
    /// And this share of the way from its slip to a full spin. There the rim's speed grows too steeply with the pull for a segment
    /// to follow it.
    /// </summary>
    private const double SpareSlip = 0.2;

    /// <summary>A soil whose peak pull gives less than this only just carries the rover, and a margin of a share of it is none.</summary>
    private const double LeastAccelerationMS2 = 0.15;

    /// <summary>The most sideways speed in a curve, as a share of the forward speed.</summary>
    private const double MostDrift = 0.04;

    private readonly Rover _rover;
    private readonly IGround _ground;
    private readonly Budgets _budgets;
    private readonly Twist _direction;
    private readonly double _crawl;
    private readonly double _passing;
    private readonly double _topSpeed;
    private readonly Shares _atTop;

    /// <param name="rover">Its motors and limits.</param>
    /// <param name="ground">The same rover on a soil.</param>
    /// <param name="bearingRad">The direction of travel, in the body's frame.</param>
    /// <param name="tightnessRad">0 is straight and ±pi/2 a spot turn: its tangent is the wheels' turning speed over the body's.</param>
    public GroundProbe(Rover rover, IGround ground, double bearingRad, double tightnessRad)
    {
        (_rover, _ground, _budgets) = (rover, ground, Budgets.Of(rover));
        (Limits limits, double armM) = (rover.Limits, PathConstraints.ArmM(rover.Chassis));
        (double turning, double moving) = double.SinCosPi(tightnessRad / Math.PI);
        (double sin, double cos) = double.SinCosPi(bearingRad / Math.PI);
        _direction = new(moving * cos, moving * sin, turning / armM);

        // The soil's forces depend on the ratios of the speeds, so a crawl shows them without the centripetal force.
        double voltsPerSpeed = rover.Motor.BackEmfVSRad / rover.Wheel.RadiusM;
        double allowed = Math.Min(limits.SpeedMS / Math.Abs(moving), limits.TurnRateRadS / Math.Abs(_direction.Turn));
        _crawl = 0.02 * Math.Min(allowed, _budgets.VoltageV / voltsPerSpeed);
        WheelDemand[] wheels = Solve(_crawl, default);
        bool scrubs = rover.Chassis.Drive == Drive.Skid && turning != 0;
        bool isHard = wheels.All(wheel => Budgets.IsHard(wheel, rover.Wheel.RadiusM));
        _passing = scrubs && !isHard ? PassingSlip : PushingSlip;
        if (scrubs && isHard)
        {
            // A skid turn on a hard floor slides whatever the margin, and cannot bog. So the margin slows it, but never bars it.
            double neededUse = wheels.Max(wheel => wheel.TractionUse) / MostSlidingShare;
            double neededSlip = double.Lerp(wheels.Max(wheel => Budgets.DrivingSlip(wheel)), 1, SpareSlip);
            _budgets = _budgets with
            {
                Traction = Math.Clamp(neededUse, _budgets.Traction, 1),
                Slip = Math.Clamp(neededSlip, Budgets.DiggingSlip, _budgets.Slip),
            };
        }

        Shares steady = Measure(wheels, default, rimScale: 0);
        Shares perSpeed = new(0, 0, wheels.Max(wheel => Math.Abs(wheel.RimSpeedMS)) / _crawl * voltsPerSpeed / _budgets.VoltageV);
        _topSpeed = Math.Clamp((1 - steady.Voltage) / perSpeed.Voltage, _crawl, allowed);
        _atTop = steady + (perSpeed * _topSpeed);

        double most = Math.Min(limits.AccelMS2, Physics.GravityMS2);
        double mostAlong = most / Math.Max(Math.Abs(moving), Math.Abs(turning));
        (Twist turn, Twist side) = (new(0, 0, 1 / armM), new(-sin, cos, 0));
        bool crabs = rover.Chassis.Drive == Drive.Mecanum;
        Shares speedingUp = Chord(mostAlong, size => Pushed(_direction * size));
        double startingUse = scrubs ? 0 : speedingUp.Traction * LeastAccelerationMS2;
        Result = new(
            startingUse < 1 ? steady : steady with { Traction = Math.Max(steady.Traction, startingUse) },
            perSpeed,
            Circling: moving * turning == 0 ? default : Chord(_topSpeed * _topSpeed, Circling) + Drifting(wheels),
            SpeedingUp: speedingUp,
            Braking: Chord(mostAlong, size => Pushed(_direction * -size)),
            TurningLeft: moving == 0 ? default : Chord(most, size => Pushed(turn * size)),
            TurningRight: moving == 0 ? default : Chord(most, size => Pushed(turn * -size)),
            VeeringLeft: crabs ? Chord(most, size => Pushed(side * size)) : default,
            VeeringRight: crabs ? Chord(most, size => Pushed(side * -size)) : default);
    }

    public Demands Result { get; }

    private Shares Chord(double most, Func<double, Shares> demand)
    {
        Shares At(double size)
        {
            Shares whole = demand(size);
            return whole with { Slip = double.Lerp(_atTop.Slip, whole.Slip, _passing) };
        }

        double steady = _atTop.Pulling;
        double size = steady < 1 ? most : most / 100;
        Shares shares = At(size);
        bool Misses() => shares.Pulling > 1.001 || (shares.Pulling < 0.99 && size < most);
        ((double Size, double Use) under, (double Size, double Use) over) = ((0, steady), (most, shares.Pulling));
        for (int round = 0; round < MostRounds && steady < 1 && Misses(); round++)
        {
            // Regula falsi towards the size that uses just what is spare, kept off the ends so that the bracket shrinks.
            double share = (1 - under.Use) / (over.Use - under.Use);
            size = double.Lerp(under.Size, over.Size, Math.Clamp(share, 0.1, 0.9));
            shares = At(size);
            (under, over) = shares.Pulling > 1 ? (under, (size, shares.Pulling)) : ((size, shares.Pulling), over);
        }

        // Where the demand jumps, the last size that worked must stand for all of the budget.
        if (steady < 1 && Misses() && under.Size > 0)
        {
            (size, shares) = (under.Size, At(under.Size) with { Traction = 1 });
        }

        return Shares.Max((shares + (_atTop * -1)) * (1 / size), default);
    }

    /// <summary>
    /// A rover on plain wheels finds its centripetal force by drifting outwards, which no wheel can make up for. The soil gives way
    /// sideways about as it does along the path, in proportion to the force. This is the share of <see cref="MostDrift"/> per speed
    /// squared.
    /// </summary>
    private Shares Drifting(WheelDemand[] steady)
    {
        WheelDemand outer = steady.MaxBy(wheel => wheel.HubSpeedMS);
        double thrustMS2 = Math.Abs(outer.TorqueNm) / (_rover.Wheel.RadiusM * outer.LoadN) * Physics.GravityMS2;
        if (_rover.Chassis.Drive == Drive.Mecanum || !(thrustMS2 * outer.HubSpeedMS > 0))
        {
            return default;
        }

        double driftPerMS2 = Math.Abs(outer.SlipSpeedMS) / outer.HubSpeedMS / thrustMS2;
        double centripetal = Math.Abs(_direction.X * _direction.Turn);
        return new(0, 0, 0, driftPerMS2 * centripetal / MostDrift);
    }

    private Shares Pushed(Twist acceleration) => Measure(Solve(_crawl, acceleration), acceleration, _topSpeed / _crawl);

    private Shares Circling(double speedSquared) =>
        Measure(Solve(Math.Sqrt(speedSquared), default), default, _topSpeed / Math.Sqrt(speedSquared));

    private WheelDemand[] Solve(double speed, Twist acceleration)
    {
        WheelDemand[] wheels = new WheelDemand[_rover.Chassis.DrivenWheels];
        _ground.Solve(_direction * speed, acceleration, wheels);
        return wheels;
    }

    /// <summary>The worst wheel's shares, with the rim speeds scaled to the speed at which the voltage is wanted.</summary>
    private Shares Measure(WheelDemand[] wheels, Twist acceleration, double rimScale)
    {
        (Motor motor, double radiusM) = (_rover.Motor, _rover.Wheel.RadiusM);
        Shares worst = default;
        foreach ((int index, WheelDemand wheel) in wheels.Index())
        {
            // i = (T_soil + J dw/dt + friction) / Kt, and v = i R + Ke w.
            double spinUpNm = motor.InertiaKgM2 * _rover.Chassis.Rolling(index, acceleration) / radiusM;
            double currentA = (wheel.TorqueNm + spinUpNm + (motor.FrictionNm * Math.Sign(wheel.RimSpeedMS))) / motor.TorqueConstantNmA;
            double backEmfV = motor.BackEmfVSRad * wheel.RimSpeedMS * rimScale / radiusM;
            double voltageV = (currentA * motor.ResistanceOhm) + backEmfV;
            worst = Shares.Max(worst, new(
                wheel.TractionUse / _budgets.Traction,
                Math.Abs(currentA) / _budgets.CurrentA,
                Math.Abs(voltageV) / _budgets.VoltageV,
                _budgets.SlipUse(wheel, _rover)));
        }

        return worst;
    }
}
