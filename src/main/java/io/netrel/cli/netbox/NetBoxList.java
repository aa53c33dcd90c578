package io.netrel.cli.netbox;

import java.util.List;

/** The lists of NetBox's API that netrel reads. */
enum NetBoxList {
    CABLES("dcim/cables", "cable", "id", ""),
    WIRELESS_LINKS("wireless/wireless-links", "wireless link", "id", "there are no wireless links"),
    INTERFACES(
            "dcim/interfaces",
            "interface",
            "device_id",
            "the ports' speeds are unknown",
            "cabled=true",
            "fields=id,url,device,name,type,speed,enabled,mgmt_only,wireless_link,cable"),
    FRONT_PORTS("dcim/front-ports", "front port", "device_id", "the paths through panels follow from the ports' names"),
    REAR_PORTS("dcim/rear-ports", "rear port", "device_id", "the paths through panels follow from the front ports"),
    DEVICES(
            "dcim/devices",
            "device",
            "id",
            "the devices' sites, positions and states are unknown",
            "exclude=config_context",
            "fields=id,url,name,display,site,tenant,status,latitude,longitude,primary_ip,primary_ip4,primary_ip6,virtual_chassis"),
    SITES("dcim/sites", "site", "id", "the sites' positions are unknown"),
    CIRCUITS("circuits/circuits", "circuit", "id", "the circuits' states and rates are unknown");

    final String path;

    /** The word for one object of the list. */
    final String noun;

    /** The filter that picks the objects which belong to some cables. */
    final String idFilter;

    /** What follows if the list is needed beside the cables, and NetBox does not give it. */
    final String consequence;

    /** Further parameters for that case, which spare NetBox work. */
    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> filters;

    NetBoxList(String path, String noun, String idFilter, String consequence, String... filters) {
        this.idFilter = idFilter;
        this.filters = List.of(filters);
        this.path = path;
        this.noun = noun;
        this.consequence = consequence;
    }
}
