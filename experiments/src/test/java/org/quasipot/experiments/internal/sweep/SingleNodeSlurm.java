package org.quasipot.experiments.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A Slurm cluster of this one machine, with its own key, ports and files. It listens on loopback only. */
final class SingleNodeSlurm implements AutoCloseable {
    private static final String CONFIGURATION = """
            ClusterName=test
            SlurmctldHost=HOST(127.0.0.1)
            CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
            SlurmctldPort=CONTROL_PORT
            SlurmdPort=NODE_PORT
            SlurmUser=ACCOUNT
            SlurmdUser=ACCOUNT
            AuthInfo=socket=FOLDER/munge.socket
            StateSaveLocation=FOLDER/state
            SlurmdSpoolDir=FOLDER/spool
            SlurmctldPidFile=FOLDER/slurmctld.pid
            SlurmdPidFile=FOLDER/slurmd.pid
            MailProg=/bin/true
            ProctrackType=proctrack/pgid
            SelectType=select/cons_tres
            SlurmdParameters=config_overrides
            NodeName=HOST NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
            PartitionName=all Nodes=ALL Default=YES State=UP
            """;

    private static final int PATIENCE_SECONDS = 600;

    private final Path folder;
    private final List<Process> daemons = new ArrayList<>();

    SingleNodeSlurm(Path folder) {
        this.folder = folder;
    }

    void start() throws IOException, InterruptedException {
        String host = run("hostname", "-s").strip();
        // Slurm binds to the address of the host's name.
        assumeTrue(
                InetAddress.getByName(run("hostname").strip()).isLoopbackAddress(),
                "the host name must resolve to loopback");
        try (ServerSocket control = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket node = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Files.writeString(
                    folder.resolve("slurm.conf"),
                    CONFIGURATION
                            .replace("HOST", host)
                            .replace("CONTROL_PORT", Integer.toString(control.getLocalPort()))
                            .replace("NODE_PORT", Integer.toString(node.getLocalPort()))
                            .replace("ACCOUNT", System.getProperty("user.name"))
                            .replace("FOLDER", folder.toString()));
        }
        Files.createDirectory(folder.resolve("state"));
        Files.createDirectory(folder.resolve("spool"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        run("/usr/sbin/mungekey", "--create", "--keyfile=" + folder.resolve("munge.key"));
        launch(
                "munged",
                "--foreground",
                "--key-file=" + folder.resolve("munge.key"),
                "--socket=" + folder.resolve("munge.socket"),
                "--pid-file=" + folder.resolve("munge.pid"),
                "--seed-file=" + folder.resolve("munge.seed"));
        for (int tries = 0; tries < 100 && !Files.exists(folder.resolve("munge.socket")); tries++) {
            Thread.sleep(100);
        }
        launch("slurmctld", "-D");
        launch("slurmd", "-D");
    }

    /** Runs a command to its end, which must be a success, and returns what it printed. */
    String run(String... command) throws IOException, InterruptedException {
        Path log = folder.resolve("command.log");
        Process process = builder(List.of(command), log).start();
        try {
            boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertThat(ended && process.exitValue() == 0)
                    .as("%s:%n%s", List.of(command), logs())
                    .isTrue();
        } finally {
            process.destroy();
        }
        return Files.readString(log);
    }

    private void launch(String daemon, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("/usr/sbin/" + daemon));
        command.addAll(List.of(arguments));
        daemons.add(0, builder(command, folder.resolve(daemon + ".log")).start());
    }

    private ProcessBuilder builder(List<String> command, Path log) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("SLURM_CONF", folder.resolve("slurm.conf").toString());
        return builder.redirectErrorStream(true).redirectOutput(log.toFile());
    }

    private String logs() throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path log :
                    files.filter(file -> file.toString().endsWith(".log")).toList()) {
                text.append(log.getFileName()).append(":\n").append(Files.readString(log));
            }
        }
        return text.toString();
    }

    @Override
    public void close() {
        for (Process daemon : daemons) {
            daemon.descendants().forEach(ProcessHandle::destroy);
            daemon.destroy();
            daemon.onExit()
                    .completeOnTimeout(daemon, 20, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
    }
}
