// A DDS participant on eProsima Fast DDS, which shares no code with Cyclone. It passes serialised messages through untouched, and
// speaks only on 127.0.0.1. Each line of its input is one of
//     subscribe TOPIC TYPE          latched TOPIC TYPE          publish TOPIC TYPE
//     send TOPIC HEX                repeat TOPIC HEX HZ         (0 Hz falls silent)
// and each line of its output is one of
//     TOPIC HEX                     matched TOPIC               participant TEXT         endpoint TOPIC TEXT
// where TEXT is the user data of something that it has discovered.

#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/domain/DomainParticipantListener.hpp>
#include <fastdds/dds/publisher/DataWriter.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.h>
#include <fastrtps/utils/IPLocator.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <iomanip>
#include <iostream>
#include <map>
#include <mutex>
#include <sstream>
#include <thread>

namespace fast = eprosima::fastdds::dds;
namespace rtps = eprosima::fastrtps::rtps;

namespace {

using Bytes = std::vector<uint8_t>;

void say(const std::string &line) {
    static std::mutex lock;
    const std::lock_guard<std::mutex> held(lock);
    std::cout << line << std::endl;
}

std::string to_hex(const Bytes &bytes) {
    std::ostringstream hex;
    for (const int byte : bytes) {
        hex << std::hex << std::setw(2) << std::setfill('0') << byte;
    }
    return hex.str();
}

Bytes from_hex(const std::string &hex) {
    Bytes bytes;
    for (size_t at = 0; at + 1 < hex.size(); at += 2) {
        bytes.push_back(static_cast<uint8_t>(std::stoi(hex.substr(at, 2), nullptr, 16)));
    }
    return bytes;
}

std::string text(const fast::UserDataQosPolicy &data) { return {data.data_vec().begin(), data.data_vec().end()}; }

// A type of any name, whose samples are their own serialisation.
class Opaque : public fast::TopicDataType {
  public:
    explicit Opaque(const std::string &name) {
        setName(name.c_str());
        m_typeSize = 4096;
        m_isGetKeyDefined = false;
        auto_fill_type_object(false);
        auto_fill_type_information(false);
    }

    bool serialize(void *data, rtps::SerializedPayload_t *payload) override {
        const Bytes &bytes = *static_cast<Bytes *>(data);
        std::copy(bytes.begin(), bytes.end(), payload->data);
        payload->length = static_cast<uint32_t>(bytes.size());
        return true;
    }

    bool deserialize(rtps::SerializedPayload_t *payload, void *data) override {
        static_cast<Bytes *>(data)->assign(payload->data, payload->data + payload->length);
        return true;
    }

    std::function<uint32_t()> getSerializedSizeProvider(void *data) override {
        return [data] { return static_cast<uint32_t>(static_cast<Bytes *>(data)->size()); };
    }

    void *createData() override { return new Bytes(); }
    void deleteData(void *data) override { delete static_cast<Bytes *>(data); }
    bool getKey(void * /*data*/, rtps::InstanceHandle_t * /*handle*/, bool /*md5*/) override { return false; }
};

class Reporter : public fast::DomainParticipantListener {
  public:
    void on_data_available(fast::DataReader *reader) override {
        Bytes bytes;
        fast::SampleInfo info;
        while (reader->take_next_sample(&bytes, &info) == ReturnCode_t::RETCODE_OK) {
            if (info.valid_data) {
                say(reader->get_topicdescription()->get_name() + " " + to_hex(bytes));
            }
        }
    }

    void on_publication_matched(fast::DataWriter *writer, const fast::PublicationMatchedStatus &status) override {
        if (status.current_count_change > 0) {
            say("matched " + writer->get_topic()->get_name());
        }
    }

    void on_participant_discovery(fast::DomainParticipant * /*own*/, rtps::ParticipantDiscoveryInfo &&found) override {
        say("participant " + text(found.info.m_userData));
    }

    void on_subscriber_discovery(fast::DomainParticipant * /*own*/, rtps::ReaderDiscoveryInfo &&found) override {
        say("endpoint " + found.info.topicName().to_string() + " " + text(found.info.m_qos.m_userData));
    }
};

fast::DomainParticipantQos loopback_only() {
    auto udp = std::make_shared<eprosima::fastdds::rtps::UDPv4TransportDescriptor>();
    udp->interfaceWhiteList = {"127.0.0.1"};
    rtps::Locator_t loopback;
    rtps::IPLocator::setIPv4(loopback, "127.0.0.1");

    fast::DomainParticipantQos qos;
    qos.transport().use_builtin_transports = false;
    qos.transport().user_transports.push_back(udp);
    qos.wire_protocol().builtin.initialPeersList.push_back(loopback);
    qos.wire_protocol().builtin.metatrafficUnicastLocatorList.push_back(loopback);
    qos.wire_protocol().default_unicast_locator_list.push_back(loopback);
    return qos;
}

// Its endpoints have ROS's default quality of service: reliable and volatile, with a depth of ten or more.
class Peer {
  public:
    explicit Peer(fast::DomainParticipant *participant) : participant_(participant) {}

    void obey(const std::string &line) {
        std::string verb;
        std::string topic;
        std::string what;
        double hz = 0;
        std::istringstream(line) >> verb >> topic >> what >> hz;
        if (verb == "subscribe" || verb == "latched") {
            fast::DataReaderQos qos;
            qos.reliability().kind = fast::RELIABLE_RELIABILITY_QOS;
            qos.durability().kind = verb == "latched" ? fast::TRANSIENT_LOCAL_DURABILITY_QOS : fast::VOLATILE_DURABILITY_QOS;
            qos.history().depth = 100;
            participant_->create_subscriber(fast::SUBSCRIBER_QOS_DEFAULT)->create_datareader(open(topic, what), qos);
        } else if (verb == "publish") {
            fast::DataWriterQos qos;
            qos.durability().kind = fast::VOLATILE_DURABILITY_QOS;
            qos.history().depth = 10;
            writers_[topic] = participant_->create_publisher(fast::PUBLISHER_QOS_DEFAULT)->create_datawriter(open(topic, what), qos);
        } else if (verb == "send") {
            Bytes bytes = from_hex(what);
            writers_.at(topic)->write(&bytes);
        } else {
            repeat(writers_.at(topic), from_hex(what), hz);
        }
    }

  private:
    fast::Topic *open(const std::string &topic, const std::string &type) {
        if (participant_->find_type(type).empty()) {
            participant_->register_type(fast::TypeSupport(new Opaque(type)));
        }
        return participant_->create_topic(topic, type, fast::TOPIC_QOS_DEFAULT);
    }

    // Each repetition ends when the next is asked for.
    void repeat(fast::DataWriter *writer, Bytes bytes, double hz) {
        const int round = ++round_;
        std::thread([this, writer, bytes = std::move(bytes), hz, round]() mutable {
            for (auto due = std::chrono::steady_clock::now(); hz > 0 && round_ == round; std::this_thread::sleep_until(due)) {
                writer->write(&bytes);
                due += std::chrono::microseconds(static_cast<int64_t>(1e6 / hz));
            }
        }).detach();
    }

    fast::DomainParticipant *participant_;
    std::map<std::string, fast::DataWriter *> writers_;
    std::atomic<int> round_{0};
};

} // namespace

// The one argument is the domain.
int main(int argc, char **argv) {
    Reporter reporter;
    fast::StatusMask events = fast::StatusMask::data_available();
    events << fast::StatusMask::publication_matched();
    const auto domain = static_cast<fast::DomainId_t>(argc > 1 ? std::strtoul(argv[1], nullptr, 10) : 0);
    Peer peer(fast::DomainParticipantFactory::get_instance()->create_participant(domain, loopback_only(), &reporter, events));
    for (std::string line; std::getline(std::cin, line);) {
        peer.obey(line);
    }
    std::_Exit(0);
}
