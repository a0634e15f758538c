<?xml version="1.0" encoding="utf-8"?>
<executable>
  <category>Distance Transform</category>
  <title>Exact Margin</title>
  <description>Grows or shrinks all structures of a label map by a distance in millimetres. A structure never grows into another. The distance runs between voxel centres, so a margin smaller than the slice thickness does not reach the next slice.</description>
  <version>@PROJECT_VERSION@</version>
  <license>Apache-2.0</license>
  <contributor>The ITKDistanceTransform contributors</contributor>
  <parameters>
    <label>Images</label>
    <description>What to change, and where to put the result.</description>
    <image type="label">
      <name>input</name>
      <index>0</index>
      <channel>input</channel>
      <label>Structures</label>
      <description>The label map that holds the structures.</description>
    </image>
    <image type="label">
      <name>output</name>
      <index>1</index>
      <channel>output</channel>
      <label>Result</label>
      <description>The structures with the margin applied.</description>
    </image>
    <string>
      <name>labels</name>
      <longflag>labels</longflag>
      <label>Only these labels</label>
      <description>The label values of the structures to use, separated by commas. All others are erased, unless they are kept below. Leave it empty to use all of them.</description>
    </string>
    <boolean>
      <name>keepOthers</name>
      <longflag>keepOthers</longflag>
      <default>false</default>
      <label>Keep the others</label>
      <description>Keep the structures that are not named above as they are. Nothing grows into them.</description>
    </boolean>
    <image type="label">
      <name>within</name>
      <longflag>within</longflag>
      <channel>input</channel>
      <label>Only within</label>
      <description>If given, only voxels inside this label map change. It must be on the same voxel grid.</description>
    </image>
    <image type="label">
      <name>avoiding</name>
      <longflag>avoiding</longflag>
      <channel>input</channel>
      <label>Go round</label>
      <description>If given, growing goes round the voxels inside this label map, such as bone. It must be on the same voxel grid.</description>
    </image>
  </parameters>
  <parameters>
    <label>Margin</label>
    <description>What to do, and by how much.</description>
    <string-enumeration>
      <name>operation</name>
      <longflag>operation</longflag>
      <default>grow</default>
      <element>grow</element>
      <element>shrink</element>
      <element>open</element>
      <element>close</element>
      <element>hollow</element>
      <label>Operation</label>
      <description>Grow adds a margin, and shrink removes one. Open removes parts thinner than twice the distance, and close fills gaps narrower than that. Hollow keeps only a wall of this thickness.</description>
    </string-enumeration>
    <string-enumeration>
      <name>overlap</name>
      <longflag>overlap</longflag>
      <default>layers</default>
      <element>layers</element>
      <element>allow</element>
      <element>share</element>
      <label>Overlap</label>
      <description>Where grown segments meet: allow lets them overlap, and share gives each voxel to the nearest. With layers, only segments of different layers overlap.</description>
    </string-enumeration>
    <double-vector>
      <name>distance</name>
      <longflag>distance</longflag>
      <default>3</default>
      <label>Distance (mm)</label>
      <description>One distance, or three separated by commas for the axes I, J and K of the image.</description>
    </double-vector>
    <string>
      <name>distances</name>
      <longflag>distances</longflag>
      <label>Uneven distances (mm)</label>
      <description>If given, in place of the distance above. By the patient's directions: L=5,R=5,A=7,P=3,S=4,I=4, or 7,P=3. By label, with semicolons between: 1:5; 2:7,P=3.</description>
    </string>
    <boolean>
      <name>pad</name>
      <longflag>pad</longflag>
      <default>false</default>
      <label>Enlarge the image</label>
      <description>Add voxels around the image until the result fits.</description>
    </boolean>
  </parameters>
  <parameters>
    <label>Results</label>
    <description>Filled in after the run.</description>
    <string>
      <name>achieved</name>
      <channel>output</channel>
      <label>Achieved (mm)</label>
      <description>The distances that whole voxels really give.</description>
    </string>
    <string>
      <name>report</name>
      <channel>output</channel>
      <label>Report</label>
      <description>The size of the image, and the time that the calculation took.</description>
    </string>
  </parameters>
</executable>
