using CsCheck;
using Grouser.Link;
using Grouser.Model;

namespace Grouser.Tests.Gnss;

public sealed class NmeaTests
{
    private const string Gga = "GNGGA,235959.25,4530.0000,S,00715.3000,W,4,12,1.5,100.0,M,-30.5,M,1.0,0001";

    /// <summary>Adds the checksum, by other code than the reader's.</summary>
    internal static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}";

    [Fact]
    public void A_GGA_gives_its_place_time_and_noise_even_after_binary_bytes()
    {
        GnssFix fix = new NmeaReader().Read($"\u00b5b$\0{Sentence(Gga)}\r")!;

        Assert.Equal(new(TimeSpan.FromSeconds(86399.25), -45.5, -7.255, GnssQuality.RtkFixed) { Hdop = 1.5, HeightM = 69.5 }, fix);
        Assert.Equal(0.03, fix.NoiseM, 1e-12);
    }

    [Theory]
    [InlineData(",4,12", ",0,12")]
    [InlineData(",4,12", ",6,12")]
    [InlineData(",4,12", ",8,12")]
    [InlineData("4530.0000", "")]
    [InlineData("4530.0000", "4560.0000")]
    [InlineData("4530.0000", "9030.0000")]
    [InlineData("4530.0000", "530.0000")]
    [InlineData("4530.0000", "NaN")]
    [InlineData("00715.3000", "18015.3000")]
    [InlineData(",S,", ",E,")]
    [InlineData("235959.25", "245959.25")]
    [InlineData(",100.0,M,-30.5,M,1.0,0001", "")]
    public void A_sentence_with_a_good_checksum_but_no_measured_place_gives_nothing(string good, string bad) =>
        Assert.Null(new NmeaReader().Read(Sentence(Gga.Replace(good, bad, StringComparison.Ordinal))));

    [Fact]
    public void One_damaged_or_lost_character_never_moves_a_fix() =>
        Gen.Select(Gen.Int[0, Gga.Length + 3], Gen.Char['\0', '\u00ff'].Array[0, 1]).Seeded(damage =>
        {
            GnssFix? fix = new NmeaReader().Read(Sentence(Gga).Remove(damage.Item1, 1).Insert(damage.Item1, new(damage.Item2)));

            Assert.True(fix is null || fix == new NmeaReader().Read(Sentence(Gga)));
        }, 5000);

    [Fact]
    public void Any_fields_under_a_good_checksum_give_nothing_or_a_place_on_Earth() =>
        Gen.Select(Gen.Int[1, 14], Gen.String[Gen.Char["0123456789.-,NEWSe"], 0, 30]).Seeded(damage =>
        {
            string[] fields = Gga.Split(',');
            fields[damage.Item1] = damage.Item2;
            GnssFix? fix = new NmeaReader().Read(Sentence(string.Join(',', fields)));

            Assert.True(fix is null or { LatitudeDeg: >= -90 and <= 90, LongitudeDeg: >= -180 and <= 180, NoiseM: >= 0.02 and <= 100 });
        }, 5000);

    [Fact]
    public void RMC_serves_only_a_receiver_that_sends_no_GGA()
    {
        string rmc = Sentence("GPRMC,120000,A,0030.000,N,00045.000,E,0.1,,010126,,,D");
        (NmeaReader both, NmeaReader alone) = (new(), new());

        Assert.All(Enumerable.Range(0, 5), _ => Assert.True(both.Read(rmc) is null && both.Read(Sentence(Gga)) is not null));
        Assert.Equal(
            [null, null, new(TimeSpan.FromHours(12), 0.5, 0.75, GnssQuality.Differential)], Enumerable.Repeat(rmc, 3).Select(alone.Read));
    }

    [Theory]
    [InlineData("""{"class":"TPV","mode":1,"time":"2026-01-01T00:00:00Z","lat":1,"lon":2}""")]
    [InlineData("""{"class":"TPV","mode":3,"status":5,"time":"2026-01-01T00:00:00Z","lat":1,"lon":2}""")]
    [InlineData("""{"class":"TPV","mode":3,"time":"2026-01-01T00:00:00Z","lat":1e999,"lon":2}""")]
    [InlineData("""{"class":"TPV","mode":3,"time":7,"lat":1,"lon":2}""")]
    [InlineData("""{"class":"TPV","mode":"3","lat":nan""")]
    [InlineData("[1]")]
    public void A_gpsd_report_with_no_measured_place_gives_nothing(string report) => Assert.Null(new GpsdReader().Read(report));

    [Fact]
    public void A_place_on_the_map_is_found_again_from_its_latitude_and_longitude() =>
        Gen.Select(Gen.Double[-89, 89], Gen.Double[-180, 180], Gen.Double[-7e4, 7e4], Gen.Double[-7e4, 7e4]).Seeded(at =>
        {
            GeoFrame frame = new(at.Item1, at.Item2);
            (double latitudeDeg, double longitudeDeg) = frame.Locate(at.Item3, at.Item4);
            (double eastM, double northM) = frame.Place(latitudeDeg, longitudeDeg);

            Assert.InRange(double.Hypot(eastM - at.Item3, northM - at.Item4), 0, 1e-5);
        });
}
