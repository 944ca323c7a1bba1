using Grouser.Link;
using Grouser.Tests.Ros;

namespace Grouser.Tests.Gnss;

/// <summary>Our NMEA reader against a real gpsd, which <c>gpsfake</c> feeds with the same sentences.</summary>
[Collection(RealTime.Name)]
public sealed class GpsdTests
{
    [PeerTheory(readsShared: true)]
    [InlineData("nmea-rtk.log", 122, 18)]
    [InlineData("ublox-zed-f9p-nmea.log", 29, 0)]
    public void A_real_gpsd_gives_the_same_fixes_as_the_NMEA_reader(string name, int count, int rtk) =>
        AssertSameAsGpsd(Repository.Shared($"data/gnss/{name}"), count, rtk);

    [PeerFact]
    public void A_real_gpsd_agrees_on_an_invented_drive_in_the_south_west()
    {
        static string[] Epoch(int second)
        {
            (string time, string place) = ($"1200{second:D2}.00", $"4530.{1000 + (37 * second)},S,00715.{3000 + (53 * second)},W");
            return
            [
                NmeaTests.Sentence($"GPRMC,{time},A,{place},1.0,45.0,010124,,,D"),
                NmeaTests.Sentence($"GPGGA,{time},{place},{(second < 8 ? 2 : 4)},12,1.5,100.0,M,-30.5,M,,"),
            ];
        }

        using Sandbox box = new();
        AssertSameAsGpsd(box.Write("drive.log", string.Join("\r\n", Enumerable.Range(0, 20).SelectMany(Epoch)) + "\r\n"), 20, 12);
    }

    private static void AssertSameAsGpsd(string path, int count, int rtk)
    {
        GnssFix[] ours = [.. File.ReadLines(path).Select(new NmeaReader().Read).OfType<GnssFix>()];
        Assert.Equal((count, rtk), (ours.Length, ours.Count(fix => fix.Quality >= GnssQuality.RtkFloat)));

        // gpsfake starts gpsd, sends it the request that it is given, and prints the reports.
        using LoopbackNetwork network = new();
        Child gpsfake = network.Start("gpsfake", "-1", "-q", "-p", "-r", GpsdReader.Request.Trim(), path);
        GnssFix[] theirs = [.. gpsfake.Finish().Select(new GpsdReader().Read).OfType<GnssFix>()];

        // gpsd prints nine places of a degree: a tenth of a millimetre.
        Assert.Equal(ours.Select(fix => fix.TimeOfDay), theirs.Select(fix => fix.TimeOfDay).Distinct());
        Assert.All(ours, fix =>
        {
            GnssFix same = theirs.Last(other => other.TimeOfDay == fix.TimeOfDay);
            Assert.Equal(fix.LatitudeDeg, same.LatitudeDeg, 1e-9);
            Assert.Equal(fix.LongitudeDeg, same.LongitudeDeg, 1e-9);
            Assert.Equal(fix.Quality, same.Quality);
        });
    }
}
