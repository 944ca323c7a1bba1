using Grouser.Model;

namespace Grouser.Planning;

/// <summary>A course on uneven ground, with stations so close that no slope hides between two of them.</summary>
internal sealed class SurveyedCourse : Course
{
    private const double TurnStepRad = Math.PI / 24;

    private readonly Course _course;
    private readonly double _speedLimitMS;

    /// <summary>The map's metres for each metre of ground, at the steepest place.</summary>
    private readonly double _shortening = 1;

    /// <exception cref="InputException">The course leaves the map or crosses a hole; the first such place is named.</exception>
    public SurveyedCourse(Course course, IUnevenGround ground, Limits limits)
    {
        (_course, _speedLimitMS) = (course, limits.SpeedMS);
        double step = course.GroundShare > 0 ? ground.StepM / course.GroundShare : TurnStepRad;
        List<double> stations = [];
        foreach (double along in Walk(course.Stations, step))
        {
            _shortening = Math.Min(_shortening, ground.TiltAt(course.At(along).Pose).Normal);
            stations.Add(along);
        }

        Stations = [.. stations];
    }

    public override double[] Stations { get; }

    public override double GroundShare => _course.GroundShare;

    public override CoursePoint At(double along) => _course.At(along);

    /// <summary>A course is measured on the map, and a speed limit on the ground.</summary>
    public override double SpeedLimitMS(double along) => _shortening * Math.Min(_speedLimitMS, _course.SpeedLimitMS(along));

    public override double BendLengthM(double along) => _course.BendLengthM(along);

    /// <summary>Made one at a time, so that a course far longer than its map is refused at the edge, and at once.</summary>
    private static IEnumerable<double> Walk(double[] places, double step)
    {
        yield return places[0];
        for (int cell = 1; cell < places.Length; cell++)
        {
            double parts = Math.Ceiling((places[cell] - places[cell - 1]) / step);
            for (int part = 1; part < parts; part++)
            {
                yield return double.Lerp(places[cell - 1], places[cell], part / parts);
            }

            yield return places[cell];
        }
    }
}
