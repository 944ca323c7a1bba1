using Grouser.Model;
using MathNet.Numerics.LinearAlgebra;

namespace Grouser.Terrain;

/// <summary>The other way round from <see cref="SkidBalance"/>: the steady motion of a skid-steer rover whose rims are held.</summary>
internal static class SkidResponse
{
    /// <summary>How far the motion may stray from the expected one, in speeds of the fastest rim.</summary>
    private const double Reach = 1;

    /// <summary>Forces are weighed in these shares of the weight, and speeds in these shares of the fastest rim's.</summary>
    private const double Unit = 0.01;

    /// <param name="rover">A skid-steer.</param>
    /// <param name="model">Its wheel on a soil.</param>
    /// <param name="expected">Near the answer; it also gives the forces that holding the curve takes.</param>
    /// <param name="wheels">Each wheel's load and rim speed.</param>
    public static Twist Solve(Rover rover, IWheelModel model, Twist expected, IReadOnlyList<WheelDemand> wheels)
    {
        (Chassis chassis, MountedWheel mounted, Ruts ruts) = (rover.Chassis, new(rover, model), Ruts.Of(rover.Chassis, model.Soil));
        double armM = chassis.TrackM / 2, unitMS = Unit * wheels.Max(wheel => Math.Abs(wheel.RimSpeedMS));
        Twist Motion(Vector<double> x) => expected + (new Twist(x[0], x[1], x[2] / armM) * unitMS);
        Vector<double> Excess(Vector<double> x)
        {
            Twist sum = new(0, -chassis.MassKg * expected.X * expected.Turn, 0);
            foreach ((int wheel, WheelDemand demand) in wheels.Index())
            {
                (double xM, double yM) = chassis.WheelPosition(wheel);
                (double forwardMS, double leftMS) = RollingBalance.Hub(chassis, wheel, Motion(x));
                double perMS = 1 / rover.Limits.SpeedMS;
                WheelForces forces = mounted.Evaluate(demand.LoadN, new(perMS * forwardMS, perMS * leftMS, perMS * demand.RimSpeedMS));
                double pullN = forces.DrawbarPullN + ruts.ReliefN(wheel, Ruts.ResistanceN(forces, rover.Wheel.RadiusM));
                sum += new Twist(pullN, forces.LateralForceN, (xM * forces.LateralForceN) - (yM * pullN) + forces.AligningNm);
            }

            return Vector<double>.Build.Dense([sum.X, sum.Y, sum.Turn / armM]) / (Unit * chassis.MassKg * Physics.GravityMS2);
        }

        Vector<double> bound = Vector<double>.Build.Dense(3, Reach / Unit);
        return Motion(new BoundedLeastSquares(Excess, -bound, bound, nudge: 0.05).Minimise(Vector<double>.Build.Dense(3)));
    }
}
