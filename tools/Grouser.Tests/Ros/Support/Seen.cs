using Grouser.Model;
using Grouser.Reports;

namespace Grouser.Tests.Ros;

/// <summary>Reads the bridge's messages while a test is under way. That rosbags reads the same from them is tested by itself.</summary>
internal static class Seen
{
    /// <summary>The covariance is 6 × 6, by rows.</summary>
    public static (Pose Pose, double[] Covariance, Twist Velocity) Odometry(ReadOnlyMemory<byte> message)
    {
        CdrReader cdr = AfterHeader(message);
        cdr.Text();
        double[] n = [.. Enumerable.Range(0, 7 + 36 + 6).Select(_ => cdr.Float64())];
        return (new(n[0], n[1], 2 * Math.Atan2(n[5], n[6])), n[7..43], new(n[43], n[44], n[48]));
    }

    /// <summary>Every value as PART.KEY, with each part's level and message among them.</summary>
    public static Dictionary<string, string> Diagnostics(ReadOnlyMemory<byte> message)
    {
        CdrReader cdr = AfterHeader(message);
        Dictionary<string, string> values = [];
        for (int parts = cdr.Int32(); parts > 0; parts--)
        {
            (DiagnosisLevel level, string part) = ((DiagnosisLevel)cdr.Numbers(1)[0], cdr.Text().Split(": ")[1]);
            (values[$"{part}.level"], values[$"{part}.message"], _) = (level.ToString(), cdr.Text(), cdr.Text());
            for (int pairs = cdr.Int32(); pairs > 0; pairs--)
            {
                values[$"{part}.{cdr.Text()}"] = cdr.Text();
            }
        }

        return values;
    }

    private static CdrReader AfterHeader(ReadOnlyMemory<byte> message)
    {
        CdrReader cdr = new(message);
        cdr.Numbers(sizeof(int), 2);
        cdr.Text();
        return cdr;
    }
}
