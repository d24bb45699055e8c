package io.github.snnmap.hardware;

/**
 * The energy (pJ) or latency (ns) of each step that a packet takes.
 *
 * @param linkX a link that runs east-west on one chip
 * @param linkY a link that runs north-south on one chip
 * @param chipLinkX a link from one chip to the next, in place of {@code linkX}
 */
public record HopCosts(double router, double linkX, double linkY, double chipLinkX, double chipLinkY) {
    public HopCosts(double router, double linkX, double linkY, double chipLink) {
        this(router, linkX, linkY, chipLink, chipLink);
    }

    /** All links alike. */
    public static HopCosts of(double router, double link) {
        return new HopCosts(router, link, link, link);
    }
}
