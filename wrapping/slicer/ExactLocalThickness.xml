<?xml version="1.0" encoding="utf-8"?>
<executable>
  <category>Distance Transform</category>
  <title>Exact Local Thickness</title>
  <description>Gives every voxel the diameter, in millimetres, of the largest ball that covers it and fits in its structure. Thick slices are taken into account.</description>
  <version>@PROJECT_VERSION@</version>
  <license>Apache-2.0</license>
  <contributor>The ITKDistanceTransform contributors</contributor>
  <parameters>
    <label>Images</label>
    <description>What to measure, and where to put the results.</description>
    <image type="label">
      <name>input</name>
      <index>0</index>
      <channel>input</channel>
      <label>Structures</label>
      <description>The label map that holds the structures.</description>
    </image>
    <image type="scalar">
      <name>output</name>
      <index>1</index>
      <channel>output</channel>
      <label>Thickness map</label>
      <description>The thickness at each voxel in millimetres.</description>
    </image>
    <string>
      <name>labels</name>
      <longflag>labels</longflag>
      <label>Only these labels</label>
      <description>The label values of the structures to use, separated by commas. Leave it empty to use all of them.</description>
    </string>
    <table fileExtensions=".csv">
      <name>figures</name>
      <longflag>figures</longflag>
      <channel>output</channel>
      <label>Figures</label>
      <description>A table with the mean, standard deviation and maximum of each structure.</description>
    </table>
    <table fileExtensions=".csv">
      <name>histogram</name>
      <longflag>histogram</longflag>
      <channel>output</channel>
      <label>Histogram</label>
      <description>A table of how many voxels of each structure have each thickness.</description>
    </table>
  </parameters>
  <parameters>
    <label>Measurement</label>
    <description>Which thickness to measure.</description>
    <string-enumeration>
      <name>of</name>
      <longflag>of</longflag>
      <default>foreground</default>
      <element>foreground</element>
      <element>background</element>
      <label>Thickness of</label>
      <description>Foreground: each structure. Background: the gaps between them, which is the separation or pore size.</description>
    </string-enumeration>
    <string-enumeration>
      <name>radiusTo</name>
      <longflag>radiusTo</longflag>
      <default>centers</default>
      <element>centers</element>
      <element>faces</element>
      <label>Balls reach to</label>
      <description>Centers: the centre of the nearest voxel outside the structure, which makes thin plates up to a voxel too thick. Faces: the face of that voxel, which makes them about a voxel too thin.</description>
    </string-enumeration>
    <string-enumeration>
      <name>edge</name>
      <longflag>edge</longflag>
      <default>open</default>
      <element>open</element>
      <element>background</element>
      <label>Beyond the image</label>
      <description>Open: structures go on beyond the image. Background: they end there.</description>
    </string-enumeration>
    <double>
      <name>maximumRadius</name>
      <longflag>maximumRadius</longflag>
      <default>0</default>
      <label>Largest radius (mm)</label>
      <description>No ball is larger than this, so no thickness is more than twice this. Zero means no limit.</description>
    </double>
    <double>
      <name>binWidth</name>
      <longflag>binWidth</longflag>
      <default>0</default>
      <label>Bin width (mm)</label>
      <description>For the histogram. Zero means the finest spacing.</description>
    </double>
  </parameters>
  <parameters>
    <label>Results</label>
    <description>Over all structures together. Filled in after the run.</description>
    <double>
      <name>mean</name>
      <channel>output</channel>
      <label>Mean thickness (mm)</label>
      <description>Every voxel counts once.</description>
    </double>
    <double>
      <name>sd</name>
      <channel>output</channel>
      <label>Standard deviation (mm)</label>
      <description>The spread of the thickness.</description>
    </double>
    <double>
      <name>maximum</name>
      <channel>output</channel>
      <label>Largest thickness (mm)</label>
      <description>The diameter of the largest ball.</description>
    </double>
    <string>
      <name>report</name>
      <channel>output</channel>
      <label>Report</label>
      <description>The size of the image, and the time that the calculation took.</description>
    </string>
  </parameters>
</executable>
