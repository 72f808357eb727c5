package io.tallyport.web.http;

import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.Internal;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Bytes that are collected whole before they are used: in memory while they are few, and then in a temporary file. */
public final class Spool extends OutputStream {
    /** An answer stays in memory up to this size. Its request has claimed more than that. */
    private static final int ANSWER_BYTES = 256 << 10;

    private final int maxInMemory;
    private final ByteArrayOutputStream memory;
    private @Nullable FileChannel file;
    private long size;

    @Internal
    public Spool(int maxInMemory) {
        this.maxInMemory = maxInMemory;
        this.memory = new ByteArrayOutputStream(0);
    }

    public static Spool forAnswer() {
        return new Spool(ANSWER_BYTES);
    }

    @Internal
    public long size() {
        return size;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        size += length;
        if (size <= maxInMemory) {
            memory.write(bytes, offset, length);
            return;
        }
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("tallyport-body", null),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            Channels.newOutputStream(file).write(bytes, offset, length);
        } catch (IOException e) {
            throw new UnavailableException("The node's temporary folder is full or cannot be written.", e);
        }
    }

    /** All that was written. */
    @Internal
    public InputStream read() throws IOException {
        InputStream start = new ByteArrayInputStream(memory.toByteArray());
        return file == null ? start : new java.io.SequenceInputStream(start, Channels.newInputStream(file.position(0)));
    }

    /** Sends it as a response's body. */
    public void send(HttpServletResponse response, int status, String type) throws IOException {
        response.setStatus(status);
        response.setContentType(type);
        response.setContentLengthLong(size);
        copyTo(response.getOutputStream());
    }

    @Internal
    public void copyTo(OutputStream out) throws IOException {
        memory.writeTo(out);
        if (file != null) {
            Channels.newInputStream(file.position(0)).transferTo(out);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
