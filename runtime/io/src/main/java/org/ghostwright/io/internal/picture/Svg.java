package org.ghostwright.io.internal.picture;

import java.awt.Dimension;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.ghostwright.io.internal.file.MarkedFile;
import org.w3c.dom.Element;

/** Writes a figure as SVG. Its text stays text, and the colours of a field are an embedded PNG image. */
final class Svg {
    private Svg() {}

    static void write(Figure figure, OutputStream bytes) throws IOException {
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        context.setComment(null);
        context.setImageHandler(new Embedded());
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        graphics.setSVGCanvasSize(new Dimension(figure.width(), figure.height()));
        figure.paint(graphics);
        Element root = graphics.getRoot();
        root.setAttribute("viewBox", "0 0 " + figure.width() + " " + figure.height());
        StringWriter text = new StringWriter();
        graphics.stream(root, text, false, true);
        // The library's own opening names an external type definition, which viewers may try to fetch.
        String drawing = text.toString().substring(text.toString().indexOf("<svg"));
        bytes.write(("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- " + MarkedFile.MARK + " -->\n" + drawing)
                .getBytes(StandardCharsets.UTF_8));
    }

    private static final class Embedded extends DefaultImageHandler {
        @Override
        protected void handleHREF(Image image, Element element, SVGGeneratorContext context)
                throws SVGGraphics2DIOException {
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            try {
                Png.write((BufferedImage) image, MarkedFile.MARK, png);
            } catch (IOException e) {
                throw new SVGGraphics2DIOException(e);
            }
            element.setAttributeNS(
                    "http://www.w3.org/1999/xlink",
                    "xlink:href",
                    "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray()));
        }
    }
}
