namespace Grouser.Firmware.Motion;

/// <summary>Brings a speed to a target in equal steps of constant jerk, as fast as the limits allow and with no overshoot.</summary>
internal sealed class AxisRamp
{
    /// <summary>In counts and seconds.</summary>
    public double Target, Speed, Acceleration;

    // Far below one count a second, and far above rounding.
    private const double Arrived = 1e-3;

    /// <summary>Advances one step, and returns the travel in it.</summary>
    public double Step(double stepS, double accelLimit, double jerkLimit)
    {
        // The accelerations at the ends of this and all later steps must sum to what is due. Work as if that were positive.
        double due = ((Target - Speed) / stepS) - (Acceleration / 2);
        double sign = due < 0 ? -1 : 1;
        double from = sign * Acceleration;
        double change = jerkLimit * stepS;
        due *= sign;

        // Falling by `change` each step, n + 1 terms from a sum to (n + 1) a - change n (n + 1) / 2. The least a over n is the
        // most that can still land, and only an n near from / change can be in reach.
        double to = accelLimit < due ? accelLimit : due;
        int near = from > change ? (int)(from / change) : 1;
        for (int i = -1; i < 2; i++)
        {
            double landing = (due / (near + i + 1)) + (change * (near + i) / 2);
            to = landing < to ? landing : to;
        }

        to = to > from + change ? from + change : to < from - change ? from - change : to;

        // A stop never rolls back: if it cannot land in time, the jerk limit gives way.
        bool crosses = Target == 0 && sign * Speed > 0;
        to = Target == 0 && to > due ? due : to;

        double speed = Speed + (stepS * (Acceleration + (sign * to)) / 2);
        double travel = crosses ? Speed * stepS / 3 : (Speed + (stepS * ((2 * Acceleration) + (sign * to)) / 6)) * stepS;
        bool arrives = crosses || (due < Arrived && to < Arrived && to > -Arrived);
        Speed = arrives ? Target : speed;
        Acceleration = arrives ? 0 : sign * to;
        return travel;
    }

    /// <summary>Comes to rest in one step of even braking, and returns the travel in it.</summary>
    public double Land(double stepS)
    {
        double travel = Speed * stepS / 2;
        Speed = Acceleration = 0;
        return travel;
    }
}
