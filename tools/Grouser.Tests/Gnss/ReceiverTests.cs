using System.Net;
using System.Net.Sockets;
using System.Text;
using Grouser.Link;
using Grouser.Model;

namespace Grouser.Tests.Gnss;

[Collection(RealTime.Name)]
public sealed class ReceiverTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Theory]
    [InlineData("gpsd")]
    [InlineData("tcp")]
    public async Task A_receiver_that_drops_its_connection_is_opened_again(string scheme)
    {
        using TcpListener server = new(IPAddress.Loopback, 0);
        server.Start();
        using GnssReceiver receiver = GnssReceiver.Open($"{scheme}://{server.LocalEndpoint}");
        foreach (int degrees in new[] { 10, 20 })
        {
            using TcpClient client = await server.AcceptTcpClientAsync().WaitAsync(Patience);
            using StreamReader asked = new(client.GetStream());
            if (scheme == "gpsd")
            {
                Assert.StartsWith("?WATCH=", await asked.ReadLineAsync().WaitAsync(Patience));
            }

            string report = scheme == "gpsd"
                ? $$"""{"class":"TPV","mode":3,"status":3,"time":"2026-01-01T00:00:{{degrees}}Z","lat":{{degrees}},"lon":1}"""
                : NmeaTests.Sentence($"GPGGA,0000{degrees},{degrees}00.00,N,00100.00,E,4,9,1,0,M,0,M,,");
            await client.GetStream().WriteAsync(Encoding.Latin1.GetBytes($"{new string('\u00ff', 20_000)}\r\n{report}\r\n"));

            GnssReading? reading = null;
            Assert.True(SpinWait.SpinUntil(() => (reading = receiver.Take()) is not null, Patience));
            Assert.Equal((degrees, GnssQuality.RtkFixed), (reading!.Fix.LatitudeDeg, reading.Fix.Quality));
        }
    }

    [Theory]
    [InlineData("http://127.0.0.1")]
    [InlineData("tcp://127.0.0.1")]
    [InlineData("gpsd://")]
    [InlineData("/nonexistent/tty@fast")]
    [InlineData("/nonexistent/tty@0")]
    public void A_malformed_source_is_refused_with_the_forms_that_work(string source) =>
        Assert.Contains("DEVICE[@BAUD]", Assert.Throws<InputException>(() => GnssReceiver.Open(source)).Message);

    [Fact]
    public void A_late_fix_is_dated_by_the_receiver_s_clock_across_midnight_and_a_repeat_is_no_news()
    {
        FixMailbox box = new();
        double? Age(double timeOfDayS, double arrivedS)
        {
            box.Put(new(TimeSpan.FromSeconds(timeOfDayS), 0, 0, GnssQuality.RtkFixed), TimeSpan.FromSeconds(arrivedS));
            return box.Take(TimeSpan.FromSeconds(arrivedS + 0.125))?.Age.TotalSeconds;
        }

        Assert.Equal(
            [0.125, 0.625, null, 0.125, 0.375],
            [Age(86398, 10), Age(86399, 11.5), Age(86399, 11.75), Age(0, 12), Age(1, 13.25)]);
    }

    [Fact]
    public void Dates_follow_a_clock_that_drifts_and_leave_out_the_jitter()
    {
        (RemoteClock clock, Random random) = (new(), new(1));
        for (double trueS = 0; trueS < 3600; trueS += 0.04)
        {
            // A crystal that is 100 parts in a million slow loses a third of a second in this hour.
            double delayS = 0.01 + (0.05 * random.NextDouble());
            TimeSpan dated = clock.Date(TimeSpan.FromSeconds(500 + (0.9999 * trueS)), TimeSpan.FromSeconds(trueS + delayS));
            Assert.InRange(dated.TotalSeconds - trueS, 0.009, trueS < 3 ? 0.06 : 0.02);
        }
    }
}
