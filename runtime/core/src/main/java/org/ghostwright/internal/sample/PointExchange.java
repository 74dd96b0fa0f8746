package org.ghostwright.internal.sample;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.internal.exec.Transport;

/** Sends each point to the ranks that hold its leaves, and adds up their parts of its value. */
final class PointExchange {
    private final Transport transport;

    /** By rank: the distances of the points that it is asked for, and their numbers. */
    private final List<DoubleStream.Builder> asked;

    private final List<IntStream.Builder> numbers;

    PointExchange(Transport transport) {
        this.transport = transport;
        asked = Stream.generate(DoubleStream::builder).limit(transport.count()).toList();
        numbers = Stream.generate(IntStream::builder).limit(transport.count()).toList();
    }

    void ask(int rank, int point, double x, double y, double z) {
        asked.get(rank).add(x).add(y).add(z);
        numbers.get(rank).add(point);
    }

    /** Adds the parts to the values, in the order of the ranks. The function answers a list of distances. */
    void run(UnaryOperator<double[]> answer, double[] values) {
        List<double[]> questions =
                asked.stream().map(each -> each.build().toArray()).toList();
        ByteBuffer lengths = ByteBuffer.allocate(Integer.BYTES * transport.count());
        questions.forEach(each -> lengths.putInt(each.length));
        int[] incoming = transport.gather(lengths.array()).stream()
                .mapToInt(row -> ByteBuffer.wrap(row).getInt(Integer.BYTES * transport.rank()))
                .toArray();
        List<double[]> answers =
                swap(questions, rank -> incoming[rank]).stream().map(answer).toList();
        List<double[]> parts = swap(answers, rank -> questions.get(rank).length / 3);
        for (int rank = 0; rank < parts.size(); rank++) {
            int[] points = numbers.get(rank).build().toArray();
            for (int at = 0; at < points.length; at++) {
                values[points[at]] += parts.get(rank)[at];
            }
        }
    }

    private List<double[]> swap(List<double[]> outgoing, IntUnaryOperator incomingLength) {
        List<Transport.Message> sent = messages(rank -> outgoing.get(rank).length);
        List<Transport.Message> expected = messages(incomingLength);
        double[] outbox = transport.outbox(
                sent.stream().mapToInt(Transport.Message::length).sum());
        sent.forEach(message ->
                System.arraycopy(outgoing.get(message.peer()), 0, outbox, message.start(), message.length()));
        transport.post(sent, expected);
        double[] inbox = transport.await();
        List<double[]> received = new ArrayList<>(Collections.nCopies(transport.count(), new double[0]));
        received.set(transport.rank(), outgoing.get(transport.rank()));
        expected.forEach(message -> received.set(
                message.peer(), Arrays.copyOfRange(inbox, message.start(), message.start() + message.length())));
        return received;
    }

    private List<Transport.Message> messages(IntUnaryOperator length) {
        List<Transport.Message> messages = new ArrayList<>();
        for (int rank = 0, start = 0; rank < transport.count(); rank++) {
            if (rank != transport.rank() && length.applyAsInt(rank) > 0) {
                messages.add(new Transport.Message(rank, start, length.applyAsInt(rank)));
                start += length.applyAsInt(rank);
            }
        }
        return messages;
    }
}
