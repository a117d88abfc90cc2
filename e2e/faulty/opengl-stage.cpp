// Draws pages of plain-pages.js in OpenGL, as plain-stage.js does in WebGL, and writes their pixels to standard output.
// opengl-pages.ts appends each page, with its fix, and a main that shows them.
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>
#include <string>
#include <vector>

constexpr int WIDTH = 96, HEIGHT = 64, TEXELS = 8;

struct Point { float x, y, z; };
struct Target { GLuint framebuffer, depth, texture; };

struct Thing {
  std::string name;
  Point center;
  std::vector<float> vertices, color;
  std::vector<GLenum> blend;
  bool depthTest, depthWrite, writesColor, culls, isSmooth, hasFog, isSrgb;
  float cutoff;
  std::vector<unsigned char> texture;
  std::vector<Thing> layer;
  const char *vertex, *fragment, *foggedFragment;
  Target target;
};

struct Page {
  std::vector<float> clear, fog, projection;
  std::vector<Thing> things, solids;
  bool fixedFunction, setsMasks, leavesWaterOut;
  std::string slot;
  void (*subject)(), (*second)();
} page;

// The names that a fix may use.
int width, height;
std::vector<unsigned char> texelBytes;
unsigned char* texels;
float fogColor[4], fogStart, fogEnd, farPlane = 20;
Point eye;
std::vector<Thing> opaque, blended;
Thing object, &water = object, fogPass;
float distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z); }
float toneMap(float level) { return level / (1 + level); }

bool isInFix;

void require(bool holds, const char* what) {
  if (holds) return;
  fprintf(stderr, "Failed: %s\n", what);
  exit(1);
}

void toggle(GLenum capability, bool isOn) { isOn ? glEnable(capability) : glDisable(capability); }

void setMasks(bool depthWrite, bool color) {
  glDepthMask(depthWrite);
  glColorMask(color, color, color, color);
}

GLuint createTexture(GLenum filter = GL_NEAREST) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  for (GLenum name : { GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER }) glTexParameteri(GL_TEXTURE_2D, name, filter);
  for (GLenum name : { GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T }) glTexParameteri(GL_TEXTURE_2D, name, GL_CLAMP_TO_EDGE);
  return texture;
}

// Leaves the colour texture bound.
Target createTarget(GLenum format = GL_RGBA8) {
  Target target;
  glGenFramebuffers(1, &target.framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
  target.depth = createTexture();
  glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, WIDTH, HEIGHT, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, NULL);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, target.depth, 0);
  target.texture = createTexture();
  glTexImage2D(GL_TEXTURE_2D, 0, format, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target.texture, 0);
  return target;
}

void useShaders(const Thing& thing) {
  static std::vector<std::pair<std::string, GLuint>> programs;
  const std::string sources = std::string(thing.vertex) + thing.fragment;
  auto known = std::ranges::find(programs, sources, &std::pair<std::string, GLuint>::first);
  const GLuint program = known == programs.end() ? glCreateProgram() : known->second;
  if (known == programs.end()) {
    for (auto [type, source] : { std::pair(GL_VERTEX_SHADER, thing.vertex), std::pair(GL_FRAGMENT_SHADER, thing.fragment) }) {
      const GLuint shader = glCreateShader(type);
      glShaderSource(shader, 1, &source, NULL);
      glCompileShader(shader);
      glAttachShader(program, shader);
    }
    glLinkProgram(program);
    programs.emplace_back(sources, program);
  }
  glUseProgram(program);
  require(glGetError() == GL_NO_ERROR, thing.fragment);
  auto at = [&](const char* name) { return glGetUniformLocation(program, name); };
  glUniformMatrix4fv(at("projection"), 1, GL_FALSE, page.projection.data());
  glUniform4fv(at("tint"), 1, thing.color.data());
  glUniform3fv(at("fogColor"), 1, fogColor);
  glUniform1f(at("fogStart"), fogStart);
  glUniform1f(at("fogEnd"), fogEnd);
  glUniform1f(at("alphaCutoff"), thing.cutoff);
  glUniform1i(at("solids"), 1);
}

void useFixedFunction(const Thing& thing) {
  glUseProgram(0);
  glMatrixMode(GL_PROJECTION);
  glLoadMatrixf(page.projection.data());
  glColor4fv(thing.color.data());
  glFogi(GL_FOG_MODE, GL_LINEAR);
  glFogfv(GL_FOG_COLOR, fogColor);
  glFogf(GL_FOG_START, fogStart);
  glFogf(GL_FOG_END, fogEnd);
  glAlphaFunc(GL_GEQUAL, thing.cutoff);
}

void upload() { glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, TEXELS, TEXELS, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels); }

void draw(const Thing& thing) {
  if (thing.name == "subject" && page.slot == "moved" && !isInFix) return;
  page.fixedFunction ? useFixedFunction(thing) : useShaders(thing);
  toggle(GL_FOG, page.fixedFunction && thing.hasFog);
  toggle(GL_ALPHA_TEST, page.fixedFunction && thing.cutoff > 0);
  glBindTexture(GL_TEXTURE_2D, thing.target.texture);
  width = height = TEXELS;
  texelBytes = thing.texture;
  texels = texelBytes.data();
  if (!thing.texture.empty()) createTexture(thing.isSmooth ? GL_LINEAR : GL_NEAREST), upload();

  toggle(GL_BLEND, !thing.blend.empty());
  if (thing.blend.empty()) glBlendFunc(GL_ONE, GL_ZERO);
  else glBlendFuncSeparate(thing.blend[0], thing.blend[1], thing.blend[2], thing.blend[3]);
  toggle(GL_DEPTH_TEST, thing.depthTest);
  toggle(GL_CULL_FACE, thing.culls);
  glEnable(GL_FRAMEBUFFER_SRGB);
  if (!isInFix || !page.setsMasks) setMasks(thing.depthWrite, thing.writesColor);
  if (page.slot == "state" && thing.name == "subject") page.subject();
  if (page.slot == "state" && thing.name == "second") page.second();
  if (texelBytes != thing.texture) upload();

  glBegin(GL_TRIANGLES);
  for (size_t at = 0; at < thing.vertices.size(); at += 5) {
    if (!page.fixedFunction) glVertexAttrib2fv(1, &thing.vertices[at + 3]);
    glVertex3fv(&thing.vertices[at]);
  }
  glEnd();
}

void drawFogPass() { draw(fogPass); }

void drawWithFog(Thing thing) {
  thing.fragment = thing.foggedFragment;
  draw(thing);
}

void begin(const Target& target, const std::vector<float>& clear) {
  glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
  glViewport(0, 0, WIDTH, HEIGHT);
  setMasks(true, true);
  glDepthFunc(GL_LESS);
  glClearColor(clear[0], clear[1], clear[2], clear[3]);
  if (page.slot == "clear") page.subject();
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void bindSolids(GLuint texture) {
  glActiveTexture(GL_TEXTURE1);
  glBindTexture(GL_TEXTURE_2D, texture);
  glActiveTexture(GL_TEXTURE0);
}

void drawByFix() {
  opaque = blended = {};
  for (auto& thing : page.things) {
    if (thing.name == "subject") object = thing;
    if (thing.name == "second") fogPass = thing;
    else if (thing.name != "subject" || !page.leavesWaterOut) (thing.blend.empty() ? opaque : blended).push_back(thing);
  }
  isInFix = true;
  page.subject();
  isInFix = false;
}

void show(const Page& given) {
  page = given;
  std::copy_n(page.fog.begin(), 3, fogColor);
  fogStart = page.fog[3];
  fogEnd = page.fog[4];
  const Target solids = createTarget();
  bindSolids(0);
  begin(solids, page.clear);
  for (auto& thing : page.solids) draw(thing);
  bindSolids(solids.depth);

  for (auto& thing : page.things) {
    if (thing.layer.empty()) continue;
    thing.target = createTarget(thing.isSrgb ? GL_SRGB8_ALPHA8 : GL_RGBA8);
    width = WIDTH, height = HEIGHT;
    if (page.slot == "target") page.subject();
    begin(thing.target, { 0, 0, 0, 0 });
    for (auto& inner : thing.layer) draw(inner);
  }
  begin(createTarget(), page.clear);
  if (page.slot != "draws")
    for (auto& thing : page.things) draw(thing);
  if (page.slot == "draws" || page.slot == "moved") drawByFix();

  unsigned char bytes[4 * WIDTH * HEIGHT];
  glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
  require(glGetError() == GL_NO_ERROR, "no OpenGL error");
  fwrite(bytes, sizeof bytes, 1, stdout);
}

void openContext() {
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
  require(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API), "EGL");
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
  require(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context), "a compatibility context");
}
