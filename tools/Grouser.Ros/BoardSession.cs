using Grouser.Link;
using Grouser.Reports;

namespace Grouser.Ros;

/// <summary>The bridge's work while one link to the board lasts. One thread does all of it, so nothing is locked or queued.</summary>
internal sealed class BoardSession(RosBridge bridge, IRosNode node, BoardClient client)
{
    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan StatusPeriod = TimeSpan.FromSeconds(2);

    // A board that restarts stops its odometry, so silence stands for both that and a pulled cable.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(2);

    private readonly VelocityGate _gate = new(bridge.Installation.Rover, bridge.Timeout);
    private readonly TimeSpan _odomPeriod = TimeSpan.FromSeconds(1.0 / bridge.OdomHz);
    private readonly Topic _velocity = bridge.Velocity, _arm = bridge.Arm, _disarm = bridge.Disarm, _clear = bridge.Clear;
    private OdometrySample? _sample;
    private TimeSpan _heard, _asked;
    private bool _isArmed, _hasChanged, _wantsArming;
    private string? _said, _warned;

    /// <summary>Returns when cancelled, with the motors off and the board as its flash has it.</summary>
    /// <exception cref="LinkException">The link is lost. The board then ramps to rest by itself.</exception>
    public void Serve(bool arms, CancellationToken cancellation)
    {
        client.OdometryReceived += Receive;
        try
        {
            client.ThenRevert(() => client.ThenHalt(() => Loop(arms, cancellation)));
        }
        catch (LinkException) when (cancellation.IsCancellationRequested)
        {
            bridge.Note?.Invoke("The board did not answer, so it may still be armed. Without velocities it ramps to rest.");
        }
    }

    private bool Loop(bool arms, CancellationToken cancellation)
    {
        // What was sent while there was no board was meant for that time.
        foreach (Topic topic in new[] { _arm, _clear, _velocity })
        {
            Take(topic);
        }

        client.StreamOdometry(bridge.OdomHz);
        _wantsArming = arms;
        Refresh();
        _heard = client.Now;
        while (!cancellation.IsCancellationRequested)
        {
            Obey();
            Steer();
            client.Wait(PollTime, CancellationToken.None);
            if (client.Now - _heard > LongestSilence + _odomPeriod)
            {
                throw new LinkException("The board has stopped reporting: it has restarted, or its cable is out.");
            }

            // A status holds up the velocities behind it, so an armed board is asked only when its odometry shows a change.
            if (_hasChanged || (!_isArmed && client.Now - _asked > StatusPeriod))
            {
                Refresh();
            }
        }

        return true;
    }

    private void Obey()
    {
        // Disarm is read last, so that it outranks any arm that came before it or with it.
        (bool arm, bool clear, bool disarm) = (Take(_arm) is not null, Take(_clear) is not null, Take(_disarm) is not null);
        _wantsArming = (_wantsArming || (arm && !_isArmed)) && !disarm;
        if (disarm)
        {
            Order("disarm");
        }

        if (clear && !_isArmed)
        {
            Order("clear");
        }

        // Only a board that has just reported is armed: one that has restarted has lost the installation.
        if (_wantsArming && _sample is not null && client.Now - _heard <= PollTime)
        {
            _wantsArming = false;
            Order("arm");
        }
    }

    private void Order(string command)
    {
        if (client.Ask(command).Error is { } reason)
        {
            bridge.Note?.Invoke($"The board refused to {command}: {reason}");
        }

        Refresh();
        _gate.Drop();
    }

    private void Steer()
    {
        if (Take(_velocity) is { } message)
        {
            _gate.Offer(message, client.Now);
        }

        if (_gate.Due(client.Now) is { } velocity && _isArmed)
        {
            client.Drive(velocity);
        }
    }

    private RosMessage? Take(Topic topic)
    {
        RosMessage? message = node.Take(topic) is { } cdr ? new(topic, bridge.Clock(), cdr) : null;
        if (message is not null)
        {
            bridge.Log?.Invoke(message);
        }

        return message;
    }

    private void Refresh()
    {
        _hasChanged = false;
        BoardStatus status = client.Status();
        (bridge.Topics.Status, _isArmed, _asked) = (status, status.IsArmed, client.Now);
        string state = status.IsArmed ? $"Armed: {_velocity.Name} drives the rover."
            : status.Fault is { } fault ? $"Fault: {status.FaultText}. {FaultAdvice.For(fault)} A message on {_clear.Name} clears it."
            : $"Disarmed. A message on {_arm.Name} arms.";
        if (state != _said && !_wantsArming)
        {
            bridge.Note?.Invoke(_said = state);
        }
    }

    private void Receive(OdometrySample sample)
    {
        _hasChanged |= _sample is not null && (sample.State, sample.HasGyro) != (_sample.State, _sample.HasGyro);
        _gate.NoteLag(sample.Uptime - _sample?.Uptime - _odomPeriod ?? TimeSpan.Zero);
        (_sample, _heard) = (sample, client.Now);
        foreach (RosMessage message in bridge.Topics.Messages(sample, bridge.Clock(), Diagnose))
        {
            bridge.Publish(node, message);
        }
    }

    private Diagnosis[] Diagnose()
    {
        Diagnosis commands = _gate.Report();
        if (commands.Level == DiagnosisLevel.Error && commands.Message != _warned)
        {
            bridge.Note?.Invoke($"{_velocity.Name}: {_warned = commands.Message}");
        }

        return [commands];
    }
}
