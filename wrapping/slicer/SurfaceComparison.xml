<?xml version="1.0" encoding="utf-8"?>
<executable>
  <category>Distance Transform</category>
  <title>Surface Comparison</title>
  <description>Tells how far the surfaces of two segmentations lie apart, structure by structure. Both must be on the same voxel grid. A structure that one of them lacks gets infinite distances.</description>
  <version>@PROJECT_VERSION@</version>
  <license>Apache-2.0</license>
  <contributor>The ITKDistanceTransform contributors</contributor>
  <parameters>
    <label>Segmentations</label>
    <description>What to compare.</description>
    <image type="label">
      <name>input</name>
      <index>0</index>
      <channel>input</channel>
      <label>Reference</label>
      <description>The segmentation that is taken as correct.</description>
    </image>
    <image type="label">
      <name>prediction</name>
      <index>1</index>
      <channel>input</channel>
      <label>Compared</label>
      <description>The segmentation to be judged.</description>
    </image>
    <string>
      <name>labels</name>
      <longflag>labels</longflag>
      <label>Only these labels</label>
      <description>The label values of the structures to use, separated by commas. Leave it empty to use all of them.</description>
    </string>
    <string>
      <name>ignore</name>
      <longflag>ignore</longflag>
      <label>Ignore</label>
      <description>Labels or segments of the reference whose voxels do not count, such as slices that were not drawn, with semicolons between.</description>
    </string>
    <table fileExtensions=".csv">
      <name>scores</name>
      <longflag>scores</longflag>
      <channel>output</channel>
      <label>Scores</label>
      <description>A table with one row for each structure: also its volumes, both directions, and the worst point in LPS.</description>
    </table>
  </parameters>
  <parameters>
    <label>Measurement</label>
    <description>How to score.</description>
    <string-enumeration>
      <name>surface</name>
      <longflag>surface</longflag>
      <default>voxels</default>
      <element>voxels</element>
      <element>area</element>
      <label>Surface</label>
      <description>Voxels counts each outermost voxel once, as MONAI and MedPy do. Area weighs each piece of the surface by its area, as surface-distance does.</description>
    </string-enumeration>
    <string-enumeration>
      <name>pairBy</name>
      <longflag>pairBy</longflag>
      <default>auto</default>
      <element>auto</element>
      <element>name</element>
      <element>value</element>
      <label>Pair segments by</label>
      <description>Auto pairs segments by name, or by label value if the segmentations share no name.</description>
    </string-enumeration>
    <string>
      <name>regions</name>
      <longflag>regions</longflag>
      <label>Regions</label>
      <description>Unions of labels or segments to score in their place, with semicolons between: whole=1,2,3; core=1,3.</description>
    </string>
    <boolean>
      <name>binary</name>
      <longflag>binary</longflag>
      <default>false</default>
      <label>All as one</label>
      <description>Score all structures together as one.</description>
    </boolean>
    <double>
      <name>tolerance</name>
      <longflag>tolerance</longflag>
      <default>1</default>
      <label>Tolerance (mm)</label>
      <description>Surfaces this close or closer count as agreeing in the surface Dice.</description>
    </double>
    <string>
      <name>tolerances</name>
      <longflag>tolerances</longflag>
      <label>Own tolerances (mm)</label>
      <description>For single labels, segments or regions, with semicolons between: core=1; whole=2.</description>
    </string>
    <boolean>
      <name>pooled</name>
      <longflag>pooled</longflag>
      <default>false</default>
      <label>Pool both directions</label>
      <description>Take the 95th percentile of both surfaces together, instead of the larger of the two. Use it to match figures from MedPy.</description>
    </boolean>
  </parameters>
  <parameters advanced="true">
    <label>Lesions</label>
    <description>Also score each connected piece by itself.</description>
    <string-enumeration>
      <name>lesions</name>
      <longflag>lesions</longflag>
      <default>none</default>
      <element>none</element>
      <element>overlap</element>
      <element>iou</element>
      <element>voronoi</element>
      <label>Match lesions by</label>
      <description>A lesion is scored against all pieces that overlap it, against one piece with an intersection over union of at least a half, or against all that is nearest to it. The scores then count the found, missed and false ones.</description>
    </string-enumeration>
    <double>
      <name>minimumVolume</name>
      <longflag>minimumVolume</longflag>
      <default>0</default>
      <label>Smallest lesion (mm3)</label>
      <description>Smaller lesions of the reference are left out.</description>
    </double>
    <double>
      <name>join</name>
      <longflag>join</longflag>
      <default>0</default>
      <label>Join within (mm)</label>
      <description>Pieces of the reference this close or closer are one lesion.</description>
    </double>
    <double>
      <name>penalty</name>
      <longflag>penalty</longflag>
      <default>0</default>
      <label>Penalty (mm)</label>
      <description>The distance that a missed or false lesion counts for in the means. Zero means infinity.</description>
    </double>
    <table fileExtensions=".csv">
      <name>lesionTable</name>
      <longflag>lesionTable</longflag>
      <channel>output</channel>
      <label>Lesions</label>
      <description>A table with one row for each lesion and each false piece.</description>
    </table>
  </parameters>
  <parameters>
    <label>Worst structure</label>
    <description>For each measure, the worst value among the structures.</description>
    <double>
      <name>hausdorff</name>
      <channel>output</channel>
      <label>Hausdorff distance (mm)</label>
      <description>The largest distance from one surface to the other.</description>
    </double>
    <double>
      <name>hausdorff95</name>
      <channel>output</channel>
      <label>95% Hausdorff distance (mm)</label>
      <description>The same, leaving out the farthest 5% of each surface.</description>
    </double>
    <double>
      <name>mean</name>
      <channel>output</channel>
      <label>Mean distance (mm)</label>
      <description>The average distance between the surfaces.</description>
    </double>
    <double>
      <name>rms</name>
      <channel>output</channel>
      <label>RMS distance (mm)</label>
      <description>The root mean square distance, which weighs large errors more.</description>
    </double>
    <double>
      <name>surface_dice</name>
      <channel>output</channel>
      <label>Surface Dice</label>
      <description>The share of both surfaces that agrees within the tolerance: 1 is perfect.</description>
    </double>
    <double>
      <name>masd</name>
      <channel>output</channel>
      <label>MASD (mm)</label>
      <description>The mean of the two directed mean distances.</description>
    </double>
    <double>
      <name>dice</name>
      <channel>output</channel>
      <label>Dice</label>
      <description>The overlap of the voxels: 1 is perfect.</description>
    </double>
  </parameters>
</executable>
