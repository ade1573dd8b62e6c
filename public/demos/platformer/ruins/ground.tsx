<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="ground" tilewidth="16" tileheight="16" tilecount="72" columns="24">
 <image source="ground.png" width="384" height="48"/>
 <tile id="0"><animation><frame tileid="0" duration="180"/><frame tileid="1" duration="180"/><frame tileid="2" duration="180"/><frame tileid="3" duration="180"/></animation></tile>
 <tile id="5"><properties><property name="oneWay" type="bool" value="true"/></properties><objectgroup draworder="index"><object id="1" x="0" y="0" width="16" height="5"/></objectgroup></tile>
 <tile id="6"><properties><property name="oneWay" type="bool" value="true"/></properties><objectgroup draworder="index"><object id="1" x="0" y="0" width="16" height="5"/></objectgroup></tile>
 <tile id="10"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,16 16,8 16,16"/></object></objectgroup></tile>
 <tile id="11"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,8 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="12"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="13"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="14"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="15"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="16"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="17"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="18"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="19"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="20"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="21"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="22"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="23"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="24"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="25"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="26"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="27"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="28"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="29"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="30"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="31"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="32"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="33"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="34"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="35"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="36"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="37"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="38"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="39"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="40"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="41"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="43"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="44"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="45"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="46"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="47"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,16 16,0 16,16"/></object></objectgroup></tile>
 <tile id="48"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="49"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="50"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="51"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,16 16,0 16,16"/></object></objectgroup></tile>
 <tile id="52"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="53"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="54"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="55"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="56"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="57"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
 <tile id="58"><objectgroup draworder="index"><object id="1" x="0" y="0"><polygon points="0,0 16,0 16,16 0,16"/></object></objectgroup></tile>
</tileset>
