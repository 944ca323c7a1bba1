namespace Grouser.Model;

/// <summary>One rover on soil whose shape is known. As a plain <see cref="IGround"/> it is the same soil, level.</summary>
public interface IUnevenGround : IGround
{
    /// <summary>Over this distance the tilt changes almost linearly; above 0.</summary>
    double StepM { get; }

    /// <summary>The plane that the rover lies in.</summary>
    /// <exception cref="InputException">The ground under a wheel is not known; the message names the place.</exception>
    Tilt TiltAt(Pose pose);

    /// <summary>The rover on the plane that it lies in at one place.</summary>
    /// <inheritdoc cref="TiltAt" path="/exception"/>
    IGround At(Pose pose);
}
