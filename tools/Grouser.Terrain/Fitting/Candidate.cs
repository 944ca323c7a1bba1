using Grouser.Model;
using MathNet.Numerics.RootFinding;

namespace Grouser.Terrain;

/// <summary>What a rover's wheels must do for one steady motion on level ground.</summary>
/// <param name="DistanceShare">The body's forward speed over the mean of the rims'.</param>
/// <param name="TurnShare">Its turn rate over that which the same rims would give by rolling.</param>
/// <param name="InnerNm">The mean torque of the wheels on the inside of the turn.</param>
/// <param name="OuterNm">That of those on the outside.</param>
internal readonly record struct SteadyDrive(double DistanceShare, double TurnShare, double InnerNm, double OuterNm);

/// <summary>A soil that is being held against trials, with all that they ask of it made once.</summary>
internal sealed class Candidate
{
    private const double TurningSteps = 100;

    private readonly Dictionary<(double Turning, double SpeedMS), SteadyDrive> _drives = [];
    private readonly Rover _given;
    private GroundBalance? _ground;

    /// <exception cref="InputException">The soil and the wheel make no sense together.</exception>
    public Candidate(string modelName, Rover rover, Soil soil)
    {
        (_given, Rover) = (rover, soil.Calibrated(rover));
        Model = WheelModels.Create(modelName, Rover.Wheel, soil);
    }

    /// <summary>With the soil's corrections.</summary>
    public Rover Rover { get; }

    public IWheelModel Model { get; }

    /// <summary>How far a rim goes for each metre that the rover's file says it does.</summary>
    public double RimScale => Rover.Wheel.RadiusM / _given.Wheel.RadiusM;

    /// <summary>How far the right rims roll for each radian of heading, by the rover's file.</summary>
    public double ArmM => _given.Chassis.Rolling(1, new(0, 0, 1));

    /// <summary>The motion for which a plan would ask for these rim speeds, with rims and track as the rover's file gives them.</summary>
    /// <param name="turning">The share of the outer rims' speed that is turning: 0 is straight on, and 1 on the spot.</param>
    /// <param name="speedMS">That speed; above 0.</param>
    public SteadyDrive Drive(double turning, double speedMS)
    {
        // The answer changes slowly with both, so the many rows of a log share a few balances.
        (double, double) key = (Math.Round(turning * TurningSteps) / TurningSteps, Math.Max(Math.Round(speedMS, 1), 0.05));
        return _drives.TryGetValue(key, out SteadyDrive known) ? known : _drives[key] = Search(key.Item1, key.Item2);
    }

    private SteadyDrive Search(double rimsTurning, double speedMS)
    {
        if (rimsTurning is 0 or 1)
        {
            return Balance(rimsTurning, speedMS);
        }

        // The body turns for a smaller share than its rims do. The search is for the share whose rims are these.
        double Excess(double turning)
        {
            SteadyDrive drive = Balance(turning, speedMS);
            double turnRims = turning / drive.TurnShare, forwardRims = (1 - turning) / drive.DistanceShare;
            return (turnRims / (turnRims + forwardRims)) - rimsTurning;
        }

        double least = rimsTurning / 20, most = Math.Min(1.2 * rimsTurning, 0.999);
        return Balance(Brent.TryFindRoot(Excess, least, most, 2e-5, 20, out double root) ? root : Math.Clamp(root, least, most), speedMS);
    }

    /// <summary>For a motion in which turning makes this share of the outer hubs' forward speed.</summary>
    private SteadyDrive Balance(double turning, double speedMS)
    {
        WheelDemand[] wheels = new WheelDemand[Rover.Chassis.DrivenWheels];
        (_ground ??= new(Rover, Model)).Solve(new Twist(1 - turning, 0, turning / ArmM) * speedMS, default, wheels);
        double Mean(int side, Func<WheelDemand, double> read) => wheels.Where((_, wheel) => wheel % 2 == side).Average(read);

        // Past a peak the rims' speeds stand still. Counting the shortfall as more speed leads a search back within reach.
        double scale = Math.Max(wheels.Max(wheel => wheel.TractionUse), 1) / (RimScale * speedMS);
        (double inner, double outer) = (scale * Mean(0, wheel => wheel.RimSpeedMS), scale * Mean(1, wheel => wheel.RimSpeedMS));
        return new(
            2 * (1 - turning) / (outer + inner), 2 * turning / (outer - inner),
            Mean(0, wheel => wheel.TorqueNm), Mean(1, wheel => wheel.TorqueNm));
    }
}
