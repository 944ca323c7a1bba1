using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>One wheel on one level soil. Implementations are immutable, so threads may share them.</summary>
public interface IWheelModel
{
    /// <summary>Whether the sinkage is solved so that the soil carries the load. Only such a model can make tables.</summary>
    bool BalancesLoad { get; }

    /// <summary>The soil that it was made for. A rover on a model that names none meets no <see cref="FieldLaw"/>.</summary>
    Soil? Soil => null;

    /// <summary>
    /// The steady forces on the wheel under a load. They are continuous in the motion except at rest, where nothing shears.
    /// It allocates nothing and does not throw for too great a load: see <see cref="WheelForces.Overloaded"/>.
    /// </summary>
    /// <param name="loadN">The force that presses the wheel on the soil; zero or more.</param>
    /// <param name="motion">The velocities, of any sign.</param>
    /// <param name="sinkageGuessM">The sinkage of a nearby case, to shorten the search; 0 if there is none.</param>
    /// <exception cref="ArgumentException">A velocity is not finite.</exception>
    WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM = 0);
}
