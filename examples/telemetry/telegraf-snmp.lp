interface,agent_host=172.20.20.11,ifIndex=49,ifName=ethernet-1/49 ifOperStatus=2i,ifHCInOctets=81234u 1772359100000000000
interface,agent_host=172.20.20.11,ifIndex=50,ifName=ethernet-1/50 ifAlias="to spine2, port 1",ifOperStatus=1i 1772359100000000000
