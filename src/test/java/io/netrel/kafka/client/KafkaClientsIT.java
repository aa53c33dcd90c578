package io.netrel.kafka.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.kafka.Cluster;
import io.netrel.kafka.TestBroker;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;

class KafkaClientsIT {
    @Test
    void anAdminClientIsBrokenOnlyIfItsThreadHasEndedAndTheClusterAnswers() {
        KafkaClients clients = new KafkaClients(new Cluster(TestBroker.shared()));
        Admin admin = clients.connect();
        assertThat(clients.isBroken(admin)).isFalse();

        admin.close();
        assertThat(clients.isBroken(admin)).isTrue();
        assertThat(new KafkaClients(new Cluster("127.0.0.1:" + TestBroker.freePorts())).isBroken(admin))
                .isFalse();
    }
}
