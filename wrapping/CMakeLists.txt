itk_wrap_module(DistanceTransform)

# Float comes first among the outputs, as the first match is what a call with no type gets.
set(DistanceTransform_OUTPUT_TYPES ${WRAP_ITK_REAL})
if(NOT F IN_LIST DistanceTransform_OUTPUT_TYPES)
  message(FATAL_ERROR "Wrapping DistanceTransform needs ITK_WRAP_float")
endif()
list(REMOVE_ITEM DistanceTransform_OUTPUT_TYPES F)
list(PREPEND DistanceTransform_OUTPUT_TYPES F)

# ITK wraps images and filters of 32-bit integers from 5.4 on.
set(DistanceTransform_INPUT_TYPES ${WRAP_ITK_SCALAR})
set(DistanceTransform_LABEL_TYPE UL)
if("${ITK_VERSION_MAJOR}.${ITK_VERSION_MINOR}" VERSION_GREATER_EQUAL 5.4)
  set(DistanceTransform_LABEL_TYPE UI)
  list(APPEND DistanceTransform_INPUT_TYPES UI SI)
  list(REMOVE_DUPLICATES DistanceTransform_INPUT_TYPES)
endif()

# Gives the classes of one header its class comment as their docstring, with or without ITK_WRAP_DOC.
macro(distance_transform_document class)
  file(READ "${DistanceTransform_SOURCE_DIR}/include/itk${class}.h" text)
  string(REGEX MATCH "\\\\brief ([^\\\\]*)" text "${text}")
  string(REGEX REPLACE "\n \\* ?" "\n" text "${CMAKE_MATCH_1}")
  string(REPLACE "\"" "'" text "${text}")
  string(REPLACE ";" "," text "${text}")
  string(STRIP "${text}" DistanceTransform_DOCSTRING)
endmacro()

macro(distance_transform_wrap class name types)
  itk_wrap_template("${name}" "${types}")
  string(APPEND ITK_WRAP_PYTHON_SWIG_EXT "%feature(\"docstring\") itk${class}${name} \"${DistanceTransform_DOCSTRING}\"\n")
endmacro()

# A filter from each of the input types to each real type. A further argument is its only dimension.
macro(distance_transform_wrap_map class inputs)
  distance_transform_document(${class})
  itk_wrap_class("itk::${class}" POINTER)
  set(own_dimensions ${ITK_WRAP_IMAGE_DIMS})
  list(FILTER own_dimensions INCLUDE REGEX "^${ARGN}")
  foreach(d ${own_dimensions})
    foreach(from ${inputs})
      foreach(to ${DistanceTransform_OUTPUT_TYPES})
        distance_transform_wrap(${class} "I${from}${d}I${to}${d}" "itk::Image<${ITKT_${from}},${d}>, itk::Image<${ITKT_${to}},${d}>")
      endforeach()
    endforeach()
  endforeach()
  itk_end_wrap_class()
endmacro()

# A filter that keeps the pixel type.
macro(distance_transform_wrap_labels class)
  distance_transform_document(${class})
  itk_wrap_class("itk::${class}" POINTER)
  foreach(d ${ITK_WRAP_IMAGE_DIMS})
    foreach(type ${DistanceTransform_INPUT_TYPES})
      distance_transform_wrap(${class} "I${type}${d}" "itk::Image<${ITKT_${type}},${d}>")
    endforeach()
  endforeach()
  itk_end_wrap_class()
endmacro()

set(WRAPPER_SUBMODULE_ORDER itkDistanceTransformEnums itkDistanceTransformImageFilterBase itkLabelMeasuresImageFilterBase
  itkSurfaceDistanceMeasuresImageFilter
)
itk_auto_load_submodules()
itk_end_wrap_module()
