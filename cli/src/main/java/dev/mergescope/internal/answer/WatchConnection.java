package dev.mergescope.internal.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Keys and lists of texts on a socket. Each read gives up if the other side stays silent. */
final class WatchConnection {
    /** A watch that is at work says so this often. */
    static final Duration HEARTBEAT = Duration.ofMillis(500);

    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final int STILL_WORKING = -1;

    private final DataInputStream in;
    private final DataOutputStream out;

    WatchConnection(Socket socket) throws IOException {
        socket.setSoTimeout((int) PATIENCE.toMillis());
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    void showKey(String key) throws IOException {
        out.write(key.getBytes(UTF_8));
        out.flush();
    }

    void requireKey(String key) throws IOException {
        byte[] expected = key.getBytes(UTF_8);
        if (!MessageDigest.isEqual(in.readNBytes(expected.length), expected)) {
            throw new IOException("the other side has not shown its key");
        }
    }

    void sayStillWorking() throws IOException {
        out.writeInt(STILL_WORKING);
        out.flush();
    }

    void send(List<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
        out.flush();
    }

    List<String> receive() throws IOException {
        int count = in.readInt();
        while (count == STILL_WORKING) {
            count = in.readInt();
        }
        List<String> texts = new ArrayList<>();
        while (texts.size() < count) {
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            texts.add(new String(bytes, UTF_8));
        }
        return texts;
    }
}
