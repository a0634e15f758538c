<?xml version="1.0" encoding="utf-8"?>
<executable>
  <category>Distance Transform</category>
  <title>Exact Distance Map</title>
  <description>Gives every voxel its distance, in millimetres, to the structures of a label map, or to a grey level of a scan. Thick slices are taken into account.</description>
  <version>@PROJECT_VERSION@</version>
  <license>Apache-2.0</license>
  <contributor>The ITKDistanceTransform contributors</contributor>
  <parameters>
    <label>Images</label>
    <description>What to measure, and where to put the result.</description>
    <image type="any">
      <name>input</name>
      <index>0</index>
      <channel>input</channel>
      <label>Structures</label>
      <description>The label map or segmentation that holds the structures. For a level, a scan or a probability map.</description>
    </image>
    <image type="scalar">
      <name>output</name>
      <index>1</index>
      <channel>output</channel>
      <label>Distance map</label>
      <description>The distance of each voxel in millimetres.</description>
    </image>
    <string>
      <name>labels</name>
      <longflag>labels</longflag>
      <label>Only these labels</label>
      <description>The label values of the structures to use, separated by commas. Leave it empty to use all of them.</description>
    </string>
  </parameters>
  <parameters>
    <label>Measurement</label>
    <description>Which distance to measure.</description>
    <string-enumeration>
      <name>measure</name>
      <longflag>measure</longflag>
      <default>signed</default>
      <element>signed</element>
      <element>outside</element>
      <element>inside</element>
      <element>level</element>
      <label>Measure</label>
      <description>Signed: the distance to the surface, negative inside the structures. Outside: the distance to the nearest structure, and zero within. Inside: the depth within each structure, and zero outside. Level: the signed distance to the smooth surface at which the grey value crosses a level.</description>
    </string-enumeration>
    <string-enumeration>
      <name>zeroAt</name>
      <longflag>zeroAt</longflag>
      <default>contour</default>
      <element>contour</element>
      <element>centers</element>
      <element>faces</element>
      <label>Surface lies at</label>
      <description>For a signed map. Contour: the outermost voxels of the structure are zero. Centers: each voxel measures to the nearest voxel of the other side. Faces: the surface runs between the voxels, where it is drawn.</description>
    </string-enumeration>
    <double>
      <name>level</name>
      <longflag>level</longflag>
      <default>0.5</default>
      <label>Level</label>
      <description>For a level: the grey value on the surface.</description>
    </double>
    <string-enumeration>
      <name>inside</name>
      <longflag>inside</longflag>
      <default>above</default>
      <element>above</element>
      <element>below</element>
      <label>Inside lies</label>
      <description>For a level: whether the inside is brighter than the level, as bone is, or darker, as air is.</description>
    </string-enumeration>
    <boolean>
      <name>insideIsPositive</name>
      <longflag>insideIsPositive</longflag>
      <default>false</default>
      <label>Inside is positive</label>
      <description>For a signed map or a level: make the inside positive and the outside negative.</description>
    </boolean>
    <double>
      <name>maximumDistance</name>
      <longflag>maximumDistance</longflag>
      <default>0</default>
      <label>Largest distance (mm)</label>
      <description>Voxels farther away get this value, which is faster. Zero means no limit.</description>
    </double>
  </parameters>
  <parameters>
    <label>Results</label>
    <description>Filled in after the run.</description>
    <string>
      <name>report</name>
      <channel>output</channel>
      <label>Report</label>
      <description>The size of the image, and the time that the calculation took.</description>
    </string>
  </parameters>
</executable>
