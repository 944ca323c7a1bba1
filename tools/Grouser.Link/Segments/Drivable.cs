using Grouser.Model;

namespace Grouser.Link;

/// <summary>Which rovers the firmware can drive. Others can still be planned for.</summary>
internal static class Drivable
{
    /// <exception cref="InputException">It is a tricycle, or its axles cannot share the outputs.</exception>
    public static void Check(Rover rover)
    {
        if (rover.Chassis.Drive == Drive.Tricycle)
        {
            throw new InputException(
                "The firmware drives skid, differential and mecanum rovers. A tricycle can only be planned for.")
            {
                Key = "chassis.drive",
            };
        }

        if (rover.Chassis.DrivenWheels > Segment.WheelCount && rover.Chassis.Drive != Drive.Skid)
        {
            throw new InputException("Only a skid rover may have more than two axles on one board.") { Key = "chassis.axles" };
        }

        if (rover.Chassis is { Drive: Drive.Skid, Axles: 3 } && rover.Board.Wheels.Any(pins => pins.CurrentPin != Board.NoPin))
        {
            throw new InputException(
                "With three axles the outputs feed unequal numbers of motors, so current sensors cannot be used. Leave current_pin out.")
            {
                Key = "chassis.axles",
            };
        }
    }
}
