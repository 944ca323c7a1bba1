using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>The balance of a skid-steer rover that runs straight: every wheel has the one slip at which their pulls add up.</summary>
internal sealed class StraightBalance(IWheelModel model, GripMap grips, Ruts ruts, double radiusM)
{
    public void Solve(double[] loadsN, double forwardMS, double neededN, Span<WheelDemand> demands, double speedScale, double leastUse)
    {
        LoadedWheel[] wheels = [.. loadsN.Select(loadN => new LoadedWheel(model, grips, loadN, forwardMS, 0, forwardMS < 0))];
        WheelForces[] forces = new WheelForces[wheels.Length];
        double weightN = loadsN.Sum();
        double ReliefN(int wheel, double slip) => ruts.ReliefN(wheel, wheels[wheel].ResistanceN(slip, forces[wheel], radiusM));
        double Excess(double slip)
        {
            double sumN = 0;
            for (int wheel = 0; wheel < wheels.Length; wheel++)
            {
                bool likeNeighbour = wheel > 0 && loadsN[wheel] == loadsN[wheel - 1];
                forces[wheel] = likeNeighbour ? forces[wheel - 1] : wheels[wheel].At(slip, forces[wheel].SinkageM);
                sumN += forces[wheel].DrawbarPullN + ReliefN(wheel, slip);
            }

            return wheels[0].Sense * (sumN - neededN) / weightN;
        }

        // Beyond every wheel's peak the excess grows one for one with slip.
        double middle = wheels[0].RollingSlip, atMiddle = Excess(middle);
        double end = atMiddle < 0 ? wheels.Max(wheel => wheel.Grip.DrivingSlip) : wheels.Min(wheel => wheel.Grip.BrakingSlip);
        double atEnd = Excess(end);
        double shared = atEnd * atMiddle > 0 ? end - atEnd : TractionCurve.Root(Excess, Math.Min(middle, end), Math.Max(middle, end));
        Excess(shared);
        for (int wheel = 0; wheel < wheels.Length; wheel++)
        {
            demands[wheel] = wheels[wheel].Demand(shared, forces[wheel], speedScale, leastUse) with { RutReliefN = ReliefN(wheel, shared) };
        }
    }
}
