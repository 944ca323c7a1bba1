using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace Grouser.Hardware;

/// <summary>The console's serial port, used so that it never blocks and never allocates.</summary>
public sealed class Uart
{
    /// <summary>The most that the receive ring holds. What arrives beyond that is dropped without notice.</summary>
    public const int RingBytes = 1023;

    private const int BaudRate = 115200;
    private const int ByteUs = 87;

    // The FIFO holds 128. The rest is margin for a caller whose time is a little off.
    private const int FifoBytes = 112;

    private readonly SerialPort _port;
    private long _emptyUs;

    /// <summary>Opens the second UART; the first belongs to the debugger.</summary>
    public Uart(int receivePin, int transmitPin)
    {
        Configuration.SetPinFunction(receivePin, DeviceFunction.COM2_RX);
        Configuration.SetPinFunction(transmitPin, DeviceFunction.COM2_TX);

        // Below the threshold no event is posted. Events allocate, even with no subscriber.
        _port = new SerialPort("COM2", BaudRate) { ReadBufferSize = RingBytes + 1, ReceivedBytesThreshold = 4 * RingBytes };
        _port.Open();
    }

    /// <summary>Takes what has arrived, and returns how much that is.</summary>
    /// <param name="buffer">Takes the bytes.</param>
    /// <param name="offset">Where to put the first.</param>
    /// <param name="most">The rest stays in the ring; 1 or more.</param>
    public int Read(byte[] buffer, int offset, int most)
    {
        // A read waits for its whole count, so never ask for more than is there.
        int count = _port.BytesToRead;
        return count == 0 ? 0 : _port.Read(buffer, offset, count < most ? count : most);
    }

    /// <summary>Sends as much as fits in the FIFO, and returns how much that is. More would park the thread.</summary>
    public int Write(byte[] buffer, int offset, int count, long nowUs)
    {
        // The FIFO's level cannot be read, so it is reckoned from the time.
        long fromUs = _emptyUs > nowUs ? _emptyUs : nowUs;
        int room = FifoBytes - (int)((fromUs - nowUs) / ByteUs);
        count = count < room ? count : room;
        if (count <= 0)
        {
            return 0;
        }

        _port.Write(buffer, offset, count);
        _emptyUs = fromUs + (count * ByteUs);
        return count;
    }

    /// <summary>When all that has been written will have left.</summary>
    public long EmptyUs() => _emptyUs;
}
