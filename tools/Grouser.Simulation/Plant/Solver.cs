using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// One implicit Euler step of the body and all its wheels, by passes of (M/h + K) dv = f, where K holds the contacts' dampers.
/// One pass is enough except near rest and in sudden changes.
/// Each wheel couples only to the body, so it is eliminated and three unknowns remain. Dry friction is exact: a wheel sticks,
/// or slides against the full friction, and the pass is repeated until each wheel's case agrees with its result.
/// </summary>
internal sealed class Solver(Chassis chassis, DrivenWheel[] wheels)
{
    private const int MostTries = 8;
    private const int MostPasses = 12;

    private readonly double _bodyNSM = chassis.MassKg / Plant.StepS;
    private readonly double _yawNmS = chassis.EffectiveYawInertiaKgM2 / Plant.StepS;
    private readonly Rim[] _rims = new Rim[wheels.Length];

    /// <summary>Advances the wheels, and returns the body's new velocity.</summary>
    /// <param name="start">The body's velocity before the step.</param>
    /// <param name="bodyForce">What acts on the body, other than through its wheels: forward, left, and the yaw moment.</param>
    /// <param name="batteryV">The bridges' supply.</param>
    public Twist Step(Twist start, Twist bodyForce, double batteryV)
    {
        Twist body = start;
        for (int pass = 1; ; pass++)
        {
            Twist gained = body - start;
            body += Correct(bodyForce - new Twist(_bodyNSM * gained.X, _bodyNSM * gained.Y, _yawNmS * gained.Turn), batteryV);
            if (pass == MostPasses || !Refine(body))
            {
                break;
            }
        }

        foreach (DrivenWheel wheel in wheels)
        {
            wheel.Motor.Advance(wheel.RimMS / wheel.RadiusM, batteryV);
        }

        return body;
    }

    private bool Refine(Twist body)
    {
        bool refined = false;
        foreach (DrivenWheel wheel in wheels)
        {
            refined |= wheel.Soil.Refine(wheel.Motion(body));
        }

        return refined;
    }

    /// <summary>Changes the rims' speeds to remove the unbalanced forces, and returns the change in the body's.</summary>
    private Twist Correct(Twist force, double batteryV)
    {
        Symmetric3 matrix = new(_bodyNSM, _bodyNSM, _yawNmS);
        for (int index = 0; index < wheels.Length; index++)
        {
            DrivenWheel wheel = wheels[index];
            matrix.Add(wheel.Soil.ForwardNSM + wheel.Obstacle.DampingNSM, wheel.Forward);
            matrix.Add(wheel.Soil.LeftNSM + wheel.Obstacle.DampingNSM, wheel.Left);
            force += (wheel.Forward * wheel.ForwardN) + (wheel.Left * wheel.LeftN) + new Twist(0, 0, wheel.Soil.AligningNm);
            _rims[index] = new(wheel, batteryV);
        }

        Twist change = Solve(matrix, force);
        for (int tries = 1; tries < MostTries && ReviseFriction(change); tries++)
        {
            change = Solve(matrix, force);
        }

        for (int index = 0; index < wheels.Length; index++)
        {
            DrivenWheel wheel = wheels[index];
            wheel.Follow(change, _rims[index].Change(wheel.Rolling.Dot(change)));
        }

        return change;
    }

    private Twist Solve(Symmetric3 matrix, Twist force)
    {
        for (int index = 0; index < wheels.Length; index++)
        {
            DrivenWheel wheel = wheels[index];
            matrix.Add(wheel.Soil.SlipNSM * (1 - _rims[index].Follows), wheel.Rolling);
            force += wheel.Rolling * (wheel.Soil.SlipNSM * _rims[index].Change(0));
        }

        return matrix.Solve(force);
    }

    private bool ReviseFriction(Twist change)
    {
        bool revised = false;
        for (int index = 0; index < wheels.Length; index++)
        {
            revised |= _rims[index].Revise(wheels[index].Rolling.Dot(change));
        }

        return revised;
    }

    /// <summary>One wheel's equation at its rim: impedance * change - slip damper * change of rolling speed = force - friction.</summary>
    private struct Rim
    {
        private readonly double _impedanceNSM, _slipNSM, _forceN, _frictionN, _speedMS, _targetMS;
        private readonly bool _forced;

        /// <summary>The way that the wheel turns against its friction; 0 while it sticks or is held.</summary>
        private int _direction;

        public Rim(DrivenWheel wheel, double batteryV)
        {
            Gearmotor motor = wheel.Motor;
            double perRadius = 1 / wheel.RadiusM;
            _slipNSM = wheel.Soil.SlipNSM;

            // Back-EMF by the trapezoidal rule, so that a free wheel shows its true time constant.
            double ownNmS = (motor.InertiaKgM2 / Plant.StepS) + (0.5 * motor.DampingNmS);
            _impedanceNSM = (ownNmS * perRadius * perRadius) + _slipNSM + wheel.Obstacle.DampingNSM;
            double gainedRadS = (wheel.RimMS * perRadius) - motor.SpeedRadS;
            _forceN = ((motor.TorqueNmA * motor.CurrentAt(batteryV)) - (ownNmS * gainedRadS) - wheel.TorqueNm) * perRadius;
            _frictionN = motor.FrictionNm * perRadius;
            _speedMS = wheel.RimMS;
            _forced = wheel.ForcedRadS is not null;
            _targetMS = wheel.ForcedRadS.GetValueOrDefault() * wheel.RadiusM;
            _direction = _forced ? 0 : Math.Sign(_speedMS);
        }

        /// <summary>The share of a change in the rolling speed that the rim follows.</summary>
        public readonly double Follows => _direction == 0 ? 0 : _slipNSM / _impedanceNSM;

        public readonly double Change(double rollingChangeMS) => _direction == 0
            ? _targetMS - _speedMS
            : (_forceN - (_direction * _frictionN) + (_slipNSM * rollingChangeMS)) / _impedanceNSM;

        /// <summary>Chooses between sticking and sliding by the force that would stop the wheel; true if the choice changed.</summary>
        public bool Revise(double rollingChangeMS)
        {
            double stoppingN = _forceN + (_slipNSM * rollingChangeMS) + (_impedanceNSM * _speedMS);
            int before = _direction;

            // A wheel that would reverse is first tried at rest. Going straight to the other direction can alternate for ever.
            int wanted = _forced || Math.Abs(stoppingN) <= _frictionN ? 0 : Math.Sign(stoppingN);
            _direction = wanted == -before ? 0 : wanted;
            return _direction != before;
        }
    }
}
