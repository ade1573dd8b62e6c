<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="props" tilewidth="80" tileheight="92" tilecount="7" columns="0" objectalignment="bottom">
 <tile id="0" type="Thorns"><image source="thorns.png" width="16" height="13"/><objectgroup><object id="1" x="3" y="5" width="10" height="8"/></objectgroup></tile>
 <tile id="1"><image source="tree.png" width="80" height="92"/></tile>
 <tile id="2"><image source="landmark.png" width="20" height="62"/></tile>
 <tile id="3"><image source="wall.png" width="20" height="28"/></tile>
 <tile id="4"><image source="bush.png" width="36" height="17"/></tile>
 <tile id="5"><image source="flowers.png" width="16" height="12"/></tile>
 <tile id="6"><image source="rock.png" width="16" height="8"/></tile>
</tileset>
