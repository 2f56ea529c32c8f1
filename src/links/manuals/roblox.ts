import { type Manual, wordsOf } from "./manual.ts";

const ENGINE = "https://create.roblox.com/docs/reference/engine";

/** Of the engine's many classes, those that libraries take and return. */
const CLASSES = wordsOf(`Accessory Actor AlignOrientation AlignPosition Animation AnimationController AnimationTrack
  Animator AssetService Atmosphere Attachment Backpack BadgeService BasePart BasePlayerGui BaseScript Beam BillboardGui
  BindableEvent BindableFunction Bone BoolValue CFrameValue Camera CanvasGroup ClickDetector CollectionService
  Color3Value Configuration Constraint ContentProvider ContextActionService CoreGui DataModel DataStore DataStoreKeyInfo
  DataStoreOptions DataStorePages DataStoreService DataStoreSetOptions Debris Decal DockWidgetPluginGui EditableImage
  EditableMesh Explosion Folder ForceField Frame GlobalDataStore GroupService GuiBase2d GuiButton GuiObject GuiService
  HapticService Highlight HingeConstraint HttpService Humanoid HumanoidDescription ImageButton ImageLabel InputObject
  InsertService Instance IntValue JointInstance KeyframeSequence LayerCollector Lighting LinearVelocity LocalScript
  LocalizationService LocalizationTable LogService LuaSourceContainer MarketplaceService MemoryStoreHashMap
  MemoryStoreQueue MemoryStoreService MemoryStoreSortedMap MeshPart MessagingService Model ModuleScript Motor6D Mouse
  NumberValue ObjectValue OrderedDataStore PVInstance Part ParticleEmitter PathfindingService PhysicsService Player
  PlayerGui PlayerScripts Players Plugin PluginGui PluginToolbar PointLight PolicyService ProximityPrompt
  ProximityPromptService RemoteEvent RemoteFunction ReplicatedFirst ReplicatedStorage RunService ScreenGui Script
  ScrollingFrame Seat SelectionBox ServerScriptService ServerStorage Sky Sound SoundGroup SoundService SpawnLocation
  SpecialMesh SpotLight StarterGui StarterPack StarterPlayer StarterPlayerScripts StringValue SurfaceGui Team Teams
  TeleportOptions TeleportService Terrain TestService TextBox TextButton TextChannel TextChatMessage TextChatService
  TextLabel TextService Texture Tool Trail Tween TweenService UIAspectRatioConstraint UICorner UIGradient UIGridLayout
  UIListLayout UIPadding UIScale UISizeConstraint UIStroke UnionOperation UnreliableRemoteEvent UserInputService
  VRService ValueBase Vector3Value VectorForce VehicleSeat VideoFrame ViewportFrame Weld WeldConstraint Workspace
  WorldModel WorldRoot`);

const DATA_TYPES = wordsOf(`Axes BrickColor CFrame CatalogSearchParams Color3 ColorSequence ColorSequenceKeypoint
  DateTime DockWidgetPluginGuiInfo Enum EnumItem Enums Faces FloatCurveKey Font NumberRange NumberSequence
  NumberSequenceKeypoint OverlapParams Path2DControlPoint PathWaypoint PhysicalProperties RBXScriptConnection
  RBXScriptSignal Random Ray RaycastParams RaycastResult Rect Region3 Region3int16 RotationCurveKey SharedTable
  TweenInfo UDim UDim2 Vector2 Vector2int16 Vector3 Vector3int16`);

const LIBRARIES = wordsOf("bit32 buffer task vector");
const GLOBALS = new Map([
  ["game", "DataModel"],
  ["workspace", "Workspace"],
]);

function pageOf(head: string, member: string | undefined): string | undefined {
  // The class of this name has the methods, and the data type has the constructors.
  if (head === "Instance" && /^(?:new|fromExisting)$/.test(member ?? "")) return "datatypes/Instance";
  if (CLASSES.has(head)) return `classes/${head}`;
  if (DATA_TYPES.has(head)) return `datatypes/${head}`;
  if (member === undefined) return undefined;
  if (GLOBALS.has(head)) return `classes/${GLOBALS.get(head)}`;
  return LIBRARIES.has(head) ? `libraries/${head}` : undefined;
}

export const roblox: Manual = {
  url(name) {
    const [head = "", member, value] = name.split(/[.:]/);
    if (head === "Enum" && member) return `${ENGINE}/enums/${member}${value ? `#${value}` : ""}`;
    const page = pageOf(head, member);
    return page && `${ENGINE}/${page}${member ? `#${member}` : ""}`;
  },
};
